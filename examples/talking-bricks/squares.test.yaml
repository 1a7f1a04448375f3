# NXC's MAILBOX1 is mailbox 0.
version: 1
name: The master adds up the slave's answers
bricks:
  master: asker.rxe
  slave: answerer.rxe
steps:
  - wait until: {mailbox 0 number: 3}
    brick: slave
  - wait until: {mailbox 1 number: 9}
    brick: master
  - wait until: {program: finished}
    brick: master
  - expect:
      screen line 5: 5 squared is 25
      variable total: 55  # 1 + 4 + 9 + 16 + 25
    brick: master
  - expect: {screen shows: Answered 5}
    brick: slave
