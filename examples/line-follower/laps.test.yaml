version: 1
name: Drives two laps of the oval
program: follower.rxe
world: oval
points: 3
steps:
  - always: {distance from line: at most 5 cm}
    hint: Does the robot steer towards the line when it sees white?
  - wait until: {laps: 1}
    within: 30s
  - wait until: {laps: 2}
    within: 30s
