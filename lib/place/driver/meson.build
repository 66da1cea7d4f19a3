library_sources += files(
  'constructive.c',
  'lanes.c',
  'placers.c',
  'rounds.c',
  'run.c',
  'settling.c',
  'tuning.c',
)
