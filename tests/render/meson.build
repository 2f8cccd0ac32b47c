unit_tests += {
  'render_paths': files('paths_test.c', 'paths.c'),
  'render_interface': files('interface_test.c'),
}
fuzz_targets += {
  'console': files('console_fuzz.c', 'paths.c', '../inspect/survive.c'),
  'spi': files('spi_fuzz.c', '../inspect/survive.c'),
  'trace': files('trace_fuzz.c', 'paths.c', '../inspect/survive.c'),
}
