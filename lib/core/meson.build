library_sources += files(
  'buckets.c',
  'buffer.c',
  'context.c',
  'file.c',
  'lend.c',
  'memory.c',
  'names.c',
  'number.c',
  'options.c',
  'sort.c',
  'text.c',
  'threads.c',
)
