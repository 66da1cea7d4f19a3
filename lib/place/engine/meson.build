library_sources += files(
  'congestion.c',
  'copies.c',
  'crowding.c',
  'grasp.c',
  'layout.c',
  'legalize.c',
  'needs.c',
  'rows.c',
  'wiring.c',
)
