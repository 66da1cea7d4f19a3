library_sources += files(
  'board.c',
  'design_rules.c',
  'drawing.c',
  'format.c',
  'modules.c',
  'package.c',
  'schematic.c',
  'writer.c',
)
