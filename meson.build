project(
  'circgraph',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

compiler = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  compiler.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    # Fused multiply-adds would make results differ between processors.
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  language: 'c',
)

# There, _XOPEN_SOURCE alone hides all that is not in POSIX, such as _SC_NPROCESSORS_ONLN.
if host_machine.system() == 'darwin'
  add_project_arguments('-D_DARWIN_C_SOURCE', language: 'c')
endif

public_includes = include_directories('include')
for_wheel = get_option('wheel')
if not for_wheel
  install_subdir('include/circgraph', install_dir: get_option('includedir'))
  install_man('docs/circgraph.1')
endif

subdir('lib')
subdir('bindings/cli')
if for_wheel
  subdir('bindings/python')
endif
if get_option('tests')
  subdir('tests')
endif
