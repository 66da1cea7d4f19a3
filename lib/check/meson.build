library_sources += files(
  'board_roles.c',
  'baseline.c',
  'check.c',
  'clashes.c',
  'findings.c',
  'pieces.c',
  'poses.c',
  'probe.c',
  'scene.c',
  'sizes.c',
)
