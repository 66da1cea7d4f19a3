# The page's markup, style and script become string constants, with no tool but meson.
assets = configuration_data()
foreach name, files : {
  'MARKUP': ['page.html'],
  'STYLE': ['page.css'],
  'SCRIPT': ['basics.js', 'painter.js', 'panels.js', 'readout.js', 'legend.js', 'lists.js',
    'controls.js'],
}
  text = ''
  foreach file : files
    text += import('fs').read(file)
  endforeach
  text = text.replace('\\', '\\\\').replace('"', '\\"').replace('?', '\\?')
  assets.set(name, '"' + text.replace('\n', '\\n"\n    "') + '"')
endforeach
configure_file(input: 'assets.h.in', output: 'assets.h', configuration: assets)

library_sources += files('arrows.c', 'candidates.c', 'colorings.c', 'colors.c', 'diagram.c',
  'page.c', 'picture.c', 'report.c', 'sketch.c', 'write.c')
