test_programs += {'global-route': files('test_global.c')}
