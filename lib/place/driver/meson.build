library_sources += files(
  'constructive.c',
  'lanes.c',
  'mending.c',
  'placers.c',
  'rounds.c',
  'run.c',
  'settling.c',
  'tuning.c',
)
