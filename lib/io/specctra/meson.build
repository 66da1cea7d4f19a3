library_sources += files(
  'reader.c',
  'session.c',
  'session_routes.c',
  'shapes.c',
)
