# Libraries that tests preload into the tools, to make things fail.
if not get_option('fuzz') and get_option('b_sanitize') == 'none'
  libdl = cc.find_library('dl', required: false)
  foreach name : ['file_faults', 'memory_faults']
    shared_library(name, name + '.c', dependencies: libdl)
  endforeach
endif
