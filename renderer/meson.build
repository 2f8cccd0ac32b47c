render_sources = files('frame.c', 'glyph_row.c', 'job.c')
subdir('console')
subdir('mc1')
subdir('mci')
