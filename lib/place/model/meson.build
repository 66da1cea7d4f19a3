library_sources += files(
  'atlas.c',
  'barriers.c',
  'cover.c',
  'families.c',
  'links.c',
  'model.c',
  'mold.c',
  'nets.c',
  'obstacles.c',
  'shelves.c',
  'stances.c',
  'units.c',
)
