# What goes into a wheel: the package with the library inside it, and the command.
# Nothing here is built for one version of Python, and `pure` keeps that out of the wheel's tag.
python = import('python').find_installation()

install_subdir(
  'circgraph',
  install_dir: python.get_install_dir(pure: true),
  exclude_directories: ['__pycache__'],
)

# A wheel cannot hold the links that go with a versioned name.
shared_library(
  'circgraph',
  name_prefix: 'lib',
  link_whole: libraries.get_static_lib(),
  dependencies: library_dependencies,
  link_args: compiler.get_supported_link_arguments('-Wl,--version-script=' + version_script),
  install: true,
  install_dir: python.get_install_dir(pure: true, subdir: 'circgraph'),
)
