library_sources += files(
  'builder.c',
  'circuit.c',
)
