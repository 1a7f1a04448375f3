# A black line on a white mat. The robot starts with its light sensor on the line's right edge.
version: 1
unit: cm
width: 200
height: 120
floor:
  marks:
    - {box: {from: [20, 20], to: [180, 100]}, corners: 40, width: 2}
zones:
  start: {box: {from: [100, 5], to: [110, 35]}}
  east: {box: {from: [165, 55], to: [195, 65]}}
  north: {box: {from: [95, 85], to: [105, 115]}}
  west: {box: {from: [5, 55], to: [35, 65]}}
  track: {box: {from: [20, 20], to: [180, 100]}, corners: 40, width: 30}
lap: [start, east, north, west]
robot:
  start: {at: [100, 19], heading: east}
