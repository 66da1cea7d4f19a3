library_sources += files(
    'anneal.c', 'appraisal.c', 'bisection.c', 'breeding.c', 'coarsen.c', 'communities.c', 'exact.c',
    'flow.c', 'hypergraph.c', 'iterative.c', 'moves.c', 'multilevel.c', 'network.c', 'overlay.c',
    'pairs.c', 'population.c', 'portfolio.c', 'recursive.c', 'sequential.c', 'split.c', 'task.c', )
