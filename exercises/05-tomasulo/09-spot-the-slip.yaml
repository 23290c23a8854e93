format: 1
title: Mark a classmate's tables
topic: Tomasulo's algorithm
level: 3
teaches: Every changed cell must be traced to an event of the cycle, and every event to all the cells that it changes.
machine:
  preset: tomasulo
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Add, holds: [fadd], entries: 2}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  L.D   F2,0(R1)
  MUL.D F4,F2,F6
  ADD.D F2,F2,F6
  SUB.D F6,F6,F4
registers: {R1: 40, F6: 3}
memory: {40: 5}
questions:
  - {kind: find-error, cycle: {event: result, instruction: i1}, ask: [stations, registers]}
variants:
  registers: true
  values: {F6: {from: 2, to: 4}, 40: {from: 5, to: 9}}
