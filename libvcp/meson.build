vcp_sources = files('encoding.c')
