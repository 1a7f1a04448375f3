# The scenario stands in for the master. A slave leaves its answers ten mailboxes further on.
version: 1
name: The slave squares a negative number
program: answerer.rxe
steps:
  - send: {mailbox 0 number: -12}
  - wait until: {mailbox 11 number: 144}
    within: 100ms
