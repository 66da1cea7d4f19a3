test_programs += {
  'place-fitting': files('test_fitting.c'),
  'place-indexes': files('test_indexes.c'),
  'place-labels': files('test_labels.c'),
  'place-session': files('test_session.c'),
}
test_programs += {
  'place-agents': files('test_agents.c'),
  'place-plugins': files('test_plugins.c'),
}
