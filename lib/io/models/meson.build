library_sources += files(
  'graph_writers.c',
  'matrix_table.c',
  'matrix_writers.c',
)
