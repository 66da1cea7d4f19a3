library_sources += files(
  'block_circuit.c',
  'cbc.c',
  'check.c',
  'constraints.c',
  'cutting.c',
  'headers.c',
  'ilp.c',
  'instance.c',
  'limits.c',
  'methods.c',
  'obstacles.c',
  'partition.c',
  'program.c',
  'reduction.c',
  'satellites.c',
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
  # The name to load it by differs between systems, so the installed library is asked for its own.
  cbc_stem = cbc.get_variable('libdir') / 'libCbcSolver'
  if host_machine.system() == 'darwin'
    cbc_library = run_command('otool', '-D', cbc_stem + '.dylib', check: true).stdout().split()[-1]
  else
    cbc_headers = run_command(find_program('objdump'), '-p', cbc_stem + '.so', check: true).stdout()
    cbc_library = cbc_headers.split('SONAME')[1].split()[0]
  endif
  library_dependencies += cbc.partial_dependency(compile_args: true, includes: true)
  library_arguments += '-DCIRCG_CBC_LIBRARY="@0@"'.format(cbc_library)
endif
subdir('cover')
