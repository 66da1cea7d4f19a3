library_sources += files(
  'finish.c',
  'fitting.c',
  'host.c',
  'last_resort.c',
  'loader.c',
  'misses.c',
  'outline.c',
  'registry.c',
  'score.c',
  'session.c',
  'session_arrays.c',
  'session_getters.c',
  'session_moves.c',
  'settings.c',
  'shortage.c',
  'silkscreen.c',
  'template_misses.c',
)

subdir('model')
subdir('engine')
subdir('anneal')
subdir('auto')
subdir('slots')
subdir('agents')
subdir('constructive')
