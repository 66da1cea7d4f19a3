test_programs += {
  'place-indexes': files('test_indexes.c'),
  'place-session': files('test_session.c'),
}
