library_sources += files(
  'apply.c',
  'board.c',
  'builder.c',
  'items.c',
  'placement.c',
  'pours.c',
  'rebase.c',
  'size.c',
  'tracing.c',
)
