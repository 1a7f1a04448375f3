version: 1
name: Roams the room for a minute without touching anything
program: avoider.rxe
world: room
start: {at: [30 cm, 45 cm]}  # facing the box
steps:
  - always: {collisions: 0}
  - wait: 1 min
  - expect:
      distance driven: more than 6 m
      variable turns: at least 5
