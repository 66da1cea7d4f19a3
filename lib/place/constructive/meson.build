library_sources += files(
  'constructive.c',
)
