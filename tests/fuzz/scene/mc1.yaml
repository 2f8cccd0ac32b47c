target: mc1
backgrounds:
  - {image: d.png, mode: rgba5551, x: -1}
  - {image: b.png, scale: 3, y: 9, fit: crop}
