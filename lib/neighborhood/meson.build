library_sources += files(
  'clusters.c',
  'dealer.c',
  'decoupling.c',
  'groups.c',
  'loops.c',
  'neighborhoods.c',
  'reduce.c',
  'supply_pins.c',
  'survey.c',
  'switchers.c',
  'waves.c',
)
