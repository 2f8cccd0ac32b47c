unit_tests += {'mc1_fast_path': files('fast_path.c', 'both_paths.c')}
