# With no world, the scenario says what the sensors measure.
version: 1
name: Backs off when the bumper is hit
program: avoider.rxe
steps:
  - set: {ultrasonic 4: 1 m}
  - wait: 1s
  - expect: {motor B: forward, motor C: forward}

  - press: touch 1
  - expect:
      tone: 220 Hz
      motor B: backward
      motor C: backward

  - wait until: {motor B: forward, motor C: backward}
    within: 1s
    hint: After backing off, it should turn left.
  - wait until: {motor C: forward}
    within: 1s
