render_sources += files('lzg.c', 'mci.c')
