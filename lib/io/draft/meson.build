library_sources += files(
  'catalog.c',
  'draft.c',
  'figure.c',
  'finish.c',
  'package.c',
)
