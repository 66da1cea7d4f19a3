library_sources = []
library_arguments = ['-DCIRCG_BUILDING', '-DCIRCG_RELEASE="@0@"'.format(meson.project_version())]
library_dependencies = [
  compiler.find_library('m', required: false),
  compiler.find_library('dl', required: false),
  dependency('threads'),
  dependency('iconv'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('libpcre2-8', include_type: 'system'),
]

# A module may use only those before it.
subdir('core')
subdir('geometry')
subdir('circuit')
subdir('rules')
subdir('roles')
subdir('graph')
subdir('neighborhood')
subdir('typing')
subdir('partition')
subdir('hierarchy')
subdir('board')
subdir('constraints')
subdir('check')
subdir('route')
subdir('metrics')
subdir('place')
subdir('layout')
subdir('io')
subdir('workflow')

internal_includes = include_directories('.')
version_script = meson.current_source_dir() / 'circgraph.map'

libraries = both_libraries(
  'circgraph',
  library_sources,
  version: meson.project_version(),
  c_args: library_arguments,
  include_directories: [public_includes, internal_includes],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: compiler.get_supported_link_arguments('-Wl,--version-script=' + version_script),
  link_depends: version_script,
  install: not for_wheel,
)

circgraph_dep = declare_dependency(
  include_directories: public_includes,
  # In a wheel the command cannot know where the library will be, so it carries its own.
  link_with: for_wheel ? libraries.get_static_lib() : libraries.get_shared_lib(),
)
meson.override_dependency('circgraph', circgraph_dep)

if not for_wheel
  import('pkgconfig').generate(
    libraries,
    description: 'Finds the structure of circuits, partitions them and places their parts',
  )
  subdir('cmake')
endif
