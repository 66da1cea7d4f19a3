library_sources += files(
  'areas.c',
  'contest.c',
  'reporting.c',
  'roles.c',
)
