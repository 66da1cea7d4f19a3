library_sources += files(
)
library_sources += files('patch.c', 'sexpr.c')
subdir('xml')
