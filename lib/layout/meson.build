library_sources += files(
  'bottlenecks.c',
  'candidates.c',
  'floorplans.c',
  'job.c',
  'layout.c',
  'rounds.c',
)
