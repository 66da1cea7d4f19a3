# These programs share the table of long calls, and two of them are run by Python.
guest = static_library(
  'guest',
  files('callers.c', 'calls.c', 'holdings.c', 'walk.c'),
  c_args: cbc.found() ? [] : ['-DWITHOUT_CBC'],
  include_directories: test_includes,
  dependencies: test_dependencies,
  override_options: ['optimization=0'],
)
guest_programs = {
  'test-threads': files('test_threads.c'),
  'test-beside-libxml2': files('test_beside_libxml2.c'),
  'print-digests': files('print_digests.c'),
}
# These two tell call stacks apart, which musl cannot.
if compiler.has_header('execinfo.h')
  guest_programs += {
    'test-mishaps': files('test_mishaps.c', 'sweep.c', 'no_spare_room.c'),
    'measure-cancel': files('measure_cancel.c'),
  }
endif
hear_polls = ['-Wl,--wrap=circg_i_canceled,--wrap=circg_i_progress']
foreach name, sources : guest_programs
  program = executable(
    name,
    sources,
    include_directories: test_includes,
    link_with: [guest, support, libraries.get_static_lib()],
    dependencies: test_dependencies,
    link_args: name == 'measure-cancel' ? hear_polls : [],
  )
  if name.startswith('test-')
    test(name.substring(5), program, protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, timeout: 600)
  endif
endforeach
