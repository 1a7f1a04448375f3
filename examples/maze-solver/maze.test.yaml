version: 1
name: Finds the goal and stops there
program: solver.rxe
world: maze
steps:
  - always: {collisions: 0}
  - wait until: {zone: goal}
    within: 2 min
  - wait until: {program: ended}
    meanwhile: {zone: goal}
  - expect:
      screen shows: Found it!
      tone: 880 Hz
      speed: 0 cm/s
