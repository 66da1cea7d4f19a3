test_programs += {'cutting': files('test_cutting.c', 'small_cases.c')}
test_programs += {'cutting-searches': files('test_searches.c')}
