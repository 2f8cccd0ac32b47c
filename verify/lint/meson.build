verify_sources += files('findings.c', 'flow.c', 'late_writes.c', 'lint.c', 'waits.c',
  'wrong_pixels.c')
