library_sources += files(
  'parse.c',
  'scan.c',
  'tree.c',
  'writer.c',
)
