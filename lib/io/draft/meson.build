library_sources += files(
  'catalog.c',
  'design_rules.c',
  'draft.c',
  'figure.c',
  'finish.c',
  'package.c',
)
