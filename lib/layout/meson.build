library_sources += files(
  'bottlenecks.c',
  'candidates.c',
  'floorplans.c',
  'gates.c',
  'job.c',
  'layout.c',
  'rounds.c',
  'swaps.c',
)
