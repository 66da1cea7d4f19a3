library_sources += files(
  'copper.c',
  'package.c',
  'reader.c',
  'shapes.c',
)
