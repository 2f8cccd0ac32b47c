asset_sources += files()
