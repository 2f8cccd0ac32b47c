verify_sources += files()
