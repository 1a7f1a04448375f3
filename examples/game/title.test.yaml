version: 1
name: Shows the title until ENTER is pressed
program: catch.rxe
steps:
  - wait: 2s
  - expect:
      screen shows: Press ENTER
      screen looks like: title.png
  - press: enter
  - expect: {screen line 1: Score 0}
