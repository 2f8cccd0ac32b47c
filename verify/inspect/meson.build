verify_sources += files()
subdir('mc1')
