target: console2

backgrounds:
  - {name: sky, image: art/sky.png}
  - {name: ground, image: art/level.png, mode: tiles, z: 1}

sprites:
  - {name: fox, image: art/fox.png, cell: 32x24, frames: all, frame: 1, x: 112, y: 166}
  - &acorn {name: acorn, image: art/acorn.png, cell: 16x16, frames: all, x: 216, y: 140}
  - {<<: *acorn, name: acorn2, frame: 1, x: 236}
  - {<<: *acorn, name: acorn3, x: 300, y: 108}
  - {<<: *acorn, name: acorn4, x: 324, y: 108}
