library_sources += files(
  'auto.c',
  'global.c',
  'springs.c',
)
