library_sources += files(
  'board_reader.c',
  'board_writer.c',
  'circuit.c',
  'design.c',
  'own.c',
  'rules.c',
)
