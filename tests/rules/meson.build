test_programs += {
  'rules': files('stating.c', 'test_rules.c'),
  'constraints': files('stating.c', 'test_constraints.c'),
  'silkscreen': files('stating.c', 'test_silkscreen.c'),
  'own-format': files('stating.c', 'test_own_format.c'),
}
