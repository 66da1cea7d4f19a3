test_programs += {
  'graph': files('test_graph.c'),
  'models': files('test_models.c'),
  'nauty': files('test_nauty.c'),
}
