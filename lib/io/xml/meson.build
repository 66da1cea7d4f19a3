library_sources += files(
  'edit.c',
  'parse.c',
  'scan.c',
  'tree.c',
  'writer.c',
)
