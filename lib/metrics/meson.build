library_sources += files(
  'congestion.c',
  'crossings.c',
  'metrics.c',
  'passives.c',
  'ratsnest.c',
)
