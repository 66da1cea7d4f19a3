library_sources += files(
  'copper.c',
  'package.c',
  'reader.c',
  'rules.c',
  'shapes.c',
)
