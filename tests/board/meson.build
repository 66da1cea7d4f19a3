test_programs += {
  'board': files('test_board.c'),
  'check': files('test_check.c'),
  'metrics': files('test_metrics.c'),
}
