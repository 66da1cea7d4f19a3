library_sources += files(
  'rules.c',
  'rules_fields.c',
  'rules_kinds.c',
  'rules_select.c',
)
