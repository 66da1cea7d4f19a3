library_sources += files(
  'clashes.c',
  'copies.c',
  'lattice.c',
  'layout.c',
  'lines.c',
  'move.c',
  'score.c',
  'wires.c',
)
