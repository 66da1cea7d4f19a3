test_programs += {'slots': files('test_slots.c'), 'tabu-table': files('test_table.c')}
