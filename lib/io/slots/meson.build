library_sources += files(
  'distances.c',
  'drawing.c',
  'qaplib.c',
)
