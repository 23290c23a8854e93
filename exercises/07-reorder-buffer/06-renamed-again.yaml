format: 1
title: Committing a register that was renamed again
topic: The reorder buffer
level: 3
teaches: Commit always writes the value, but clears the register's tag only if no younger instruction has claimed it.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {fmul: 5}
  stations:
    - {name: Add, holds: [fadd], entries: 1}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  ADD.D F0,F2,F4
  MUL.D F0,F0,F2
registers: {F2: 3, F4: 6}
questions:
  - {kind: next-cycle, cycle: {event: commit, instruction: i1}, ask: [rob, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 5}, F4: {from: 6, to: 9}}
