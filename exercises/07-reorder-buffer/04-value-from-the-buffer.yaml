format: 1
title: Too late for the broadcast
topic: The reorder buffer
level: 2
teaches: An operand that has been computed but not committed is read from the reorder buffer, since its tag will not come again.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {fmul: 8, fadd: 1}
  stations:
    - {name: Add, holds: [fadd], entries: 1}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F2,F4
  SUB.D F8,F6,F0
registers: {F2: 3, F4: 6, F6: 1}
questions:
  - {kind: next-cycle, cycle: {event: dispatch, instruction: i3}, ask: [stations]}
variants:
  registers: true
  values: {F2: {from: 3, to: 5}, F4: {from: 6, to: 9}}
