# A world with every key of version 1. It must keep opening in every release.
version: 1
unit: cm
width: 2.4m
height: 120
floor:
  colour: "#f4f0e8"
  marks:
    - {line: [[20, 20], [100, 20], [100, 60]], corners: 15, width: 19mm}
    - {arc: {at: [140, 60], radius: 40, from: south, to: 90deg}, colour: blue}
    - {polygon: [[10, 100], [30, 100], [20, 115]], colour: red}
border: true
walls:
  - line: [[200, 0], [200, 50]]
obstacles:
  - box: {at: [60, 80], size: [20, 10], angle: 30deg}
  - circle: {at: [220, 100], radius: 3in}
zones:
  départ: {box: {from: [10, 10], to: [30, 30]}}
  far: {circle: {at: [180, 60], radius: 15}}
lap: [départ, far]
lamps: [{at: [230, 20], brightness: 50%}]
daylight: 25%
sounds: [{time: 1s, for: 100ms, every: 2s, level: 70%, at: [0, 0]}]
hum: 3%
north: 45deg
noise: {seed: 3, light: 1%, sound: 2%, distance: 1, compass: 2deg, slip: 3%}
robots:
  - name: Zoë
    slaves: [Helper]
    start: {at: [20, 20], heading: east}
    body: {front: 6, back: 10, width: 15}
    wheels: 43.2mm
    track: 14 studs
    left: A
    right: {port: C, reversed: true}
    gear: 1.5
    grip: 50%
    sensors:
      1: {type: touch, at: [6, 3], width: 4}
      2: none
      3: {type: light, at: [5, 0], facing: down, width: 1}
      4: {type: ultrasonic, facing: left, cone: 30deg, motor: B, gear: -0.5}
  - name: Helper
    program: follower.rxasm
    start: {at: [140, 60]}
    body: {radius: 8}
