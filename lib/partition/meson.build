library_sources += files(
  'block_circuit.c',
  'cbc.c',
  'check.c',
  'constraints.c',
  'cutting.c',
  'ilp.c',
  'instance.c',
  'limits.c',
  'methods.c',
  'obstacles.c',
  'partition.c',
  'program.c',
  'reduction.c',
  'solve.c',
)
subdir('search')

# CBC is loaded when the method `ilp` asks for it, so only its header is needed here.
cbc = dependency(
  'cbc',
  version: ['>=2.10', '<2.11'],
  include_type: 'system',
  required: get_option('cbc').disable_auto_if(host_machine.system() == 'windows'),
)
if cbc.found()
  cbc_library = host_machine.system() == 'darwin' ? 'libCbcSolver.3.dylib' : 'libCbcSolver.so.3'
  library_dependencies += cbc.partial_dependency(compile_args: true, includes: true)
  library_arguments += '-DCIRCG_CBC_LIBRARY="@0@"'.format(cbc_library)
endif
subdir('cover')
