target: console2

text:
  - {column: 22, row: 11, string: "                    ", background: "#F88830"}
  - {column: 22, row: 12, string: " A C O R N    R U N ", background: "#F88830", color: black}
  - {column: 22, row: 13, string: "                    ", background: "#F88830"}
  - {column: 19, row: 17, string: "Four acorns. One wet fox.", color: "#B4F068"}
  - {column: 26, row: 24, string: "PRESS  START"}
