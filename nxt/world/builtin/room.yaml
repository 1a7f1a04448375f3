# Four walls, a box, a bin and a lamp.
version: 1
unit: cm
width: 200
height: 150
border: true
obstacles:
  - box: {at: [130, 45], size: [30, 24]}
  - circle: {at: [70, 105], radius: 12}
lamps:
  - at: [185, 135]
zones:
  home: {box: {from: [10, 10], to: [50, 50]}}
  goal: {box: {from: [150, 100], to: [195, 145]}}
robot:
  start: {at: [30, 30], heading: east}
