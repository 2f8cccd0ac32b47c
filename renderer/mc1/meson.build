render_sources += files('clock.c', 'commands.c', 'mc1.c', 'paint.c', 'pipeline.c', 'processor.c',
  'run.c', 'span.c', 'undefined.c')
