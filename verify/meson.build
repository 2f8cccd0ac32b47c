verify_sources = files()
subdir('inspect')
subdir('lint')
