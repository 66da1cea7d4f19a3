library_sources += files(
  'nets.c',
  'parts.c',
  'roles.c',
  'types.c',
  'values.c',
)
