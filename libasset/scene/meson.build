asset_sources += files(
  'backdrop.c', 'binpack.c', 'frs.c', 'header.c', 'keys.c', 'link.c', 'machine.c', 'map.c', 'mc1.c',
  'mc1_plan.c',
  'names.c', 'objects.c', 'order.c', 'output.c', 'overlap.c', 'palettes.c', 'qnice.c', 'scene.c',
  'tabs.c', 'text.c', 'tree.c',
  'console/arrange.c', 'console/controls.c', 'console/models.c', 'console/paint.c',
  'console/store.c', 'console/text_screen.c',
)
