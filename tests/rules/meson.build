test_programs += {
  'rules': files('test_rules.c'),
  'constraints': files('test_constraints.c'),
  'positions': files('test_positions.c'),
  'own-format': files('test_own_format.c'),
}
