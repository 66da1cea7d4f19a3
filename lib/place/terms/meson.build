library_sources += files(
  'congestion.c',
  'crowding.c',
  'needs.c',
  'rows.c',
  'wiring.c',
)
