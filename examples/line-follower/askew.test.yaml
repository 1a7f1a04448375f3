version: 1
name: Finds the line from a crooked start
program: follower.rxe
world: oval
start: {at: [70 cm, 14 cm], heading: 15 deg}
points: 2
steps:
  - wait until: {zone: east}
    within: 15s
    meanwhile: {zone: track}
  - expect:
      distance from line: at most 3 cm
      heading: north ± 20 deg
