library_sources += files(
  'roles.c',
  'roles_nets.c',
  'roles_parts.c',
  'roles_types.c',
  'roles_values.c',
  'rules.c',
  'rules_fields.c',
  'rules_kinds.c',
  'rules_select.c',
  'rules_terms.c',
)
