target: console1
mode: graphics
refresh: 3
sprites:
  - &big {image: c.png, x: 3, z: 1}
  - {image: b.png, cell: 8x8, frames: all, frame: 1, z: 2, name: s}
  - {<<: *big, z: 3, dither: floyd}
  - {image: d.png, fit: split, exact: no}
text: [{string: "a\nb", row: 2, name: t}]
