test_programs += {'models': files('test_models.c'), 'graph': files('test_graph.c')}
