library_sources += files(
  'own.c',
  'rules.c',
)
