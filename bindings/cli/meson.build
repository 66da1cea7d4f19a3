command_sources = files(
  'arguments.c',
  'check.c',
  'convert.c',
  'design.c',
  'graph.c',
  'info.c',
  'json.c',
  'main.c',
  'matrix.c',
  'metrics.c',
  'rule_flags.c',
  'terminal.c',
)

command = executable(
  'circgraph',
  command_sources,
  dependencies: [circgraph_dep, compiler.find_library('m', required: false)],
  install: true,
)
