library_sources += files(
  'agents.c',
  'marches.c',
  'party.c',
  'roles.c',
  'templates.c',
  'turn.c',
  'walks.c',
)
