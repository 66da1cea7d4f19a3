test_programs += {'cover': files('test_cover.c')}
