library_sources += files(
  'reader.c',
  'session.c',
  'shapes.c',
)
