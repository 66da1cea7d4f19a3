library_sources += files(
  'constraints.c',
  'gaps.c',
  'holds.c',
  'mouths.c',
  'nearness.c',
  'regions.c',
  'settle.c',
  'tracks.c',
)
