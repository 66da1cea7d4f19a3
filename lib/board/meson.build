library_sources += files(
  'apply.c',
  'board.c',
  'builder.c',
  'items.c',
  'placement.c',
  'tracing.c',
)
