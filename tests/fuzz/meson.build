configure_file(
  output: 'source_root.h',
  configuration: {'SOURCE_ROOT': '"@0@"'.format(meson.project_source_root())},
)
fuzz_sources = files('exercise.c', 'harness.c', 'searches.c', 'targets.c', 'tight_memory.c')
test_programs += {'fuzz': fuzz_sources + files('test_replay.c')}

# scripts/fuzz.py builds this with clang; nothing else does.
executable(
  'fuzzer',
  fuzz_sources + files('fuzzer.c', 'spans.c'),
  include_directories: [public_includes, internal_includes, include_directories('..')],
  link_with: libraries.get_static_lib(),
  link_args: '-fsanitize=fuzzer',
  dependencies: library_dependencies,
  build_by_default: false,
)
