command_sources = files(
  'analyze.c',
  'analyze_edge_parts.c',
  'analyze_features.c',
  'analyze_json.c',
  'analyze_tree.c',
  'arguments.c',
  'assign.c',
  'candidates.c',
  'check.c',
  'compare.c',
  'compare_runs.c',
  'convert.c',
  'cover.c',
  'design.c',
  'graph.c',
  'graph_report.c',
  'info.c',
  'json.c',
  'layout.c',
  'main.c',
  'matrix.c',
  'metrics.c',
  'outputs.c',
  'partition.c',
  'partition_report.c',
  'place.c',
  'place_summary.c',
  'placing.c',
  'report.c',
  'route.c',
  'route_summary.c',
  'rule_flags.c',
  'slots.c',
  'steps.c',
  'structure.c',
  'swaps.c',
  'terminal.c',
  'warnings.c',
  'texts.c',
  'typify.c',
)

if host_machine.system() == 'windows'
  command_sources += import('windows').compile_resources(
    'windows.rc',
    depend_files: 'windows.manifest',
    include_directories: include_directories('.'),
  )
endif

command = executable(
  'circgraph',
  command_sources,
  dependencies: [circgraph_dep, compiler.find_library('m', required: false)],
  install: true,
  # So that it starts under a prefix that the system does not search.
  install_rpath: get_option('prefix') == '/usr' ? '' : get_option('prefix') / get_option('libdir'),
)
