library_sources += files(
  'hmetis.c',
  'reader.c',
)
