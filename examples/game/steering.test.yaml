version: 1
name: The basket moves a lane at a time, and stops at the edge
program: catch.rxe
steps:
  - always: {variable basket: 0 to 4}
  - press: enter
  - press: right for 500ms
  - expect: {variable basket: 3}
  - press: right
  - press: right
  - expect: {variable basket: 4}
  - press: left
  - expect: {variable basket: 3}
