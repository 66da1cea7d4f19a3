library_sources += files(
)
library_sources += files('silkscreen.c')
