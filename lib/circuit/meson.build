library_sources += files(
  'builder.c',
  'circuit.c',
  'copy.c',
  'rewiring.c',
)
