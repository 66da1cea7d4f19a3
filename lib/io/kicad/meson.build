library_sources += files(
  'file.c',
  'read_board.c',
  'read_circuit.c',
  'read_copper.c',
  'read_drawings.c',
  'read_footprint.c',
  'read_groups.c',
  'read_pads.c',
  'read_settings.c',
  'read_texts.c',
  'rewrite.c',
  'write_board.c',
)
