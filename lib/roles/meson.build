library_sources += files(
  'nets.c',
  'parts.c',
  'roles.c',
  'statements.c',
  'types.c',
  'values.c',
)
