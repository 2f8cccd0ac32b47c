target: console2
mode: text
backgrounds:
	- image: c.png
	  mode: tiles
sprites: [a.png, {image: b.png, cell: 4, frames: [1, 2], visible: yes, frs: {x: 1}}]
text: [{string: hi, color: red, background: 3, only: [console, qnice]}]
