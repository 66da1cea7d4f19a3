library_sources += files(
  'choose.c',
  'clusters.c',
  'cover.c',
  'exchange.c',
  'gates.c',
  'packaged.c',
  'packing.c',
  'program.c',
  'scheme.c',
  'seat_clusters.c',
  'seat_gates.c',
  'simplex.c',
)
