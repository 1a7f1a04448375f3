version: 1
name: Roams the room for a minute without touching anything
program: avoider.rxe
world: room
steps:
  - always: {collisions: 0}
  - wait: 1 min
  - expect:
      distance driven: more than 10 m
      variable turns: at least 5
