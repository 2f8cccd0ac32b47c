target: qnice-fpga
charset: cp437
sprites: [{image: b.png, behind: true, x: -3}, {image: d.png, fit: scale}, {image: a.png, mode: lowres}]
text: [{string: é, color: "#123456"}]
