library_sources += files(
  'fields.c',
  'kinds.c',
  'rules.c',
  'select.c',
  'terms.c',
)
