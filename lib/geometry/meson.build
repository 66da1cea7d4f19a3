library_sources += files(
  'curves.c',
  'flatten.c',
  'grid.c',
  'hull.c',
  'interior.c',
  'nearest.c',
  'network.c',
  'pads.c',
  'pose.c',
  'relations.c',
  'shape.c',
  'strokes.c',
)
