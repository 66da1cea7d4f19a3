library_sources += files(
)
library_sources += files('patch.c', 'sexpr.c')
subdir('xml')
library_sources += files('design.c', 'encoding.c', 'formats.c', 'json.c')
subdir('netlist')
subdir('models')
subdir('own')
subdir('kicad')
