library_sources += files('companions.c', 'design.c', 'kinds.c', 'locks.c', 'outputs.c')
