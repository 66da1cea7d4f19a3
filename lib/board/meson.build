library_sources += files(
  'apply.c',
  'board.c',
  'builder.c',
  'items.c',
  'outline.c',
  'placement.c',
  'pours.c',
  'rebase.c',
  'size.c',
  'tracing.c',
)
