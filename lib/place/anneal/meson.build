library_sources += files(
  'anneal.c',
  'annealer.c',
  'array_moves.c',
  'clusters.c',
  'halves.c',
  'mover.c',
  'rigid_moves.c',
  'schedule.c',
  'single_moves.c',
)
