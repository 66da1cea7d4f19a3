library_sources += files(
  'drawing.c',
  'qaplib.c',
)
