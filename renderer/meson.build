render_sources = files()
subdir('mc1')
subdir('mci')
