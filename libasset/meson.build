asset_sources = files(
  'asset.c', 'cell.c', 'convert.c', 'converter.c', 'fit.c', 'request.c', 'tile_merge.c', 'tiles.c',
  'colour/census.c', 'colour/histogram.c', 'colour/map.c', 'colour/palette_read.c',
  'colour/palette_write.c', 'colour/quantise.c', 'colour/reduce.c', 'colour/search.c',
  'colour/space.c', 'colour/split.c',
  'console/convert.c', 'console/pack.c',
  'mc1/convert.c', 'mc1/lzg.c', 'mc1/pack.c', 'mc1/program.c', 'mc1/source.c',
)
subdir('font')
subdir('frs')
subdir('qnice')
subdir('scene')
