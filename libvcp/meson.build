vcp_sources = files()
