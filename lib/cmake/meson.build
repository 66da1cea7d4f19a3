# The files by which CMake's find_package() knows the installed library.
shared_library_names = {'windows': 'libcircgraph.dll.a', 'darwin': 'libcircgraph.dylib'}
needed_modules = []
foreach needed : library_dependencies
  if needed.found() and needed.type_name() == 'pkgconfig'
    needed_modules += needed.name()
  endif
endforeach

foreach name : ['circgraphConfig.cmake', 'circgraphConfigVersion.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'MAJOR': meson.project_version().split('.')[0],
      'LIBDIR': get_option('prefix') / get_option('libdir'),
      'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
      'SHARED_LIBRARY': shared_library_names.get(host_machine.system(), 'libcircgraph.so'),
      'MODULES': ' '.join(needed_modules),
    },
    install_dir: get_option('libdir') / 'cmake' / 'circgraph',
  )
endforeach
