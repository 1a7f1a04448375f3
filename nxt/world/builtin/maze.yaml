# Five by four cells of 40 cm, with a black patch at the goal. Following either wall leads there.
#
#   +---+---+---+---+---+
#   |           |     G |
#   +   +---+   +   +---+
#   |   |   |           |
#   +   +   +---+---+   +
#   |           |       |
#   +   +---+   +   +---+
#   | S |       |       |
#   +---+---+---+---+---+
version: 1
unit: cm
width: 200
height: 160
border: true
floor:
  marks:
    - box: {from: [166, 126], to: [194, 154]}
walls:
  - line: [[40, 0], [40, 40], [80, 40]]
  - line: [[40, 80], [40, 120], [80, 120], [80, 80], [160, 80]]
  - line: [[120, 0], [120, 80]]
  - line: [[120, 160], [120, 120]]
  - line: [[160, 120], [200, 120]]
  - line: [[160, 40], [200, 40]]
zones:
  start: {box: {from: [0, 0], to: [40, 40]}}
  goal: {box: {from: [160, 120], to: [200, 160]}}
robot:
  start: {at: [20, 20], heading: north}
