library_sources += files(
  'reader.c',
  'shapes.c',
)
