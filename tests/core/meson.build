test_programs += {'core': files('test_core.c')}
