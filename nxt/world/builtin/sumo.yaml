# A black ring with a white rim. Without a program the rival stands still, and can be pushed.
version: 1
unit: cm
width: 160
height: 160
floor:
  colour: "#d8d8d8"
  marks:
    - {circle: {at: [80, 80], radius: 60}, colour: white}
    - {circle: {at: [80, 80], radius: 55}, colour: black}
zones:
  ring: {circle: {at: [80, 80], radius: 60}}
robots:
  - start: {at: [55, 80], heading: north}
  - name: Rival
    start: {at: [105, 80], heading: south}
