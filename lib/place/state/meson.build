library_sources += files(
  'copies.c',
  'layout.c',
  'move.c',
)
