test_programs += {
  'shapes': files('test_shapes.c'),
  'strokes': files('test_strokes.c'),
  'search': files('test_search.c'),
}
