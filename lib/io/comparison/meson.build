library_sources += files(
  'chart.c',
  'comparison.c',
)
