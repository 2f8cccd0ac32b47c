asset_sources += files(
  'bdf.c',
  'charset.c',
  'face.c',
  'face_bitmap.c',
  'face_ink.c',
  'face_outline.c',
  'face_pixel.c',
  'font.c',
  'grid.c',
  'output.c',
  'psf.c',
  'reader.c',
)
