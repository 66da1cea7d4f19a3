library_sources += files(
  'circuit.c',
  'design.c',
  'placement.c',
  'stream.c',
)
