# The C tests. The Python tests beside them are run by scripts/run_tests.py.
# Each module's folder adds its test programs to test_programs, and may add to support_sources.
test_programs = {}
support_sources = files('support/support.c')
support_sources += files('support/boards.c')

subdir('core')
subdir('geometry')
subdir('circuit')
subdir('kicad')
subdir('board')
subdir('route')
subdir('report')
subdir('partition')
subdir('netlists')
subdir('cover')
subdir('rules')
subdir('graph')
subdir('structure')
subdir('slots')
subdir('fuzz')
subdir('xml')
subdir('board_formats')
subdir('place')
subdir('arguments')

test_dependencies = [dependency('cmocka'), library_dependencies]
test_includes = [public_includes, internal_includes, include_directories('.')]
support = static_library(
  'support',
  support_sources,
  c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  include_directories: test_includes,
  dependencies: test_dependencies,
)

foreach name, sources : test_programs
  program = executable(
    'test-' + name,
    sources,
    include_directories: test_includes,
    link_with: [support, libraries.get_static_lib()],
    dependencies: test_dependencies,
    # Tests compile in half the time, and the library under test stays optimized.
    override_options: ['optimization=0'],
  )
  test(name, program, protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, timeout: 300)
endforeach

subdir('guest')
subdir('hosts')
