# Python runs this host. Like the command, it links the shared library.
executable('verbs', 'verbs.c', dependencies: circgraph_dep)
