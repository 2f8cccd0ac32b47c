verify_sources += files('dump.c', 'tree.c')
subdir('mc1')
