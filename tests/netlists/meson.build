test_programs += {'design': files('test_design.c')}
