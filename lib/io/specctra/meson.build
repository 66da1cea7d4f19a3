library_sources += files(
  'reader.c',
  'session.c',
  'session_routes.c',
  'session_tracks.c',
  'shapes.c',
)
