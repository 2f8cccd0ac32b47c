verify_sources = files('batch.c', 'compare.c', 'form.c', 'load.c', 'results.c', 'setup.c', 'task.c',
  'workers.c')
subdir('inspect')
subdir('lint')
