# The shipped library is compiled in, so that it needs no path, and installed as a start for others.
standard_modules = meson.project_source_root() / 'docs' / 'examples' / '74-series.xml'
standard_text = import('fs').read(standard_modules).replace('\r', '').replace('\n', '\\n')
configure_file(
  output: 'standard_modules.h',
  configuration: {'STANDARD_MODULES': '"@0@"'.format(standard_text.replace('"', '\\"'))},
)
install_data(standard_modules)

library_sources += files('liberty.c', 'listing.c', 'modules.c', 'packaged.c')
