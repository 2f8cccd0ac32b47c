executable('draw_frames', 'draw_frames.c', c_args: strict, dependencies: uses['render'])
executable('cairo_console', 'cairo_console.c', c_args: strict, include_directories: includes,
  dependencies: dependency('cairo', include_type: 'system'))
executable('measure', 'measure.c', c_args: strict)
