library_sources += files(
  'board_reader.c',
  'board_writer.c',
  'circuit.c',
  'design.c',
  'facts.c',
  'housing.c',
  'own.c',
  'rules.c',
)
