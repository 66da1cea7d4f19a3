library_sources += files(
  'capacity.c',
  'global.c',
  'maze.c',
  'patterns.c',
)
