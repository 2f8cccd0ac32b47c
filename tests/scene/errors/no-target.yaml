sprites: [a.png]
