target: frs
backgrounds: [{image: c.png, y: -1, transparent: black}]
sprites: [{image: b.png, fit: split, x: -2}, {image: c.png, cell: 6x6, margin: 1, spacing: 2, frames: all}]
text: [A, {string: B, color: cyan, column: 15}]
