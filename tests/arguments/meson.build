# The cases are written from the headers, so that no public function can be left out.
example_plugin = shared_module(
  'example-plugin',
  '../../docs/examples/polarity.c',
  include_directories: public_includes,
)
argument_cases = custom_target(
  'argument-cases',
  input: example_plugin,
  output: 'cases.c',
  depfile: 'cases.d',
  depend_files: files('valid_calls.py'),
  command: [find_program('write_cases.py'), '@INPUT@', '@OUTPUT@', '@DEPFILE@'],
)
test_programs += {'arguments': [files('test_arguments.c', 'world.c'), argument_cases]}
