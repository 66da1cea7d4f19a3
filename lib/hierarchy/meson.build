library_sources += files(
  'hierarchy.c',
)
