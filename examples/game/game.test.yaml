version: 1
name: Catches score, misses cost lives, and the record is saved
program: catch.rxe
steps:
  - press: enter
  # The first ball falls into the basket where it stands.
  - wait until: {tone: 880 Hz, variable score: 1}
    within: 3s
  # The next is in another lane.
  - wait until: {tone: 220 Hz, variable lives: 2}
    within: 3s
  - wait until: {screen shows: GAME OVER}
    within: 1 min
  - wait until: {program: ended}
  - expect:
      screen shows: New record!
      file catch.txt: exists
