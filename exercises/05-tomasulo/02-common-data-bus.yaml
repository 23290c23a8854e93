format: 1
title: One broadcast, many listeners
topic: Tomasulo's algorithm
level: 1
teaches: A result goes to every station and register that waits for its tag, all in the same cycle.
machine:
  preset: tomasulo
  latency: {fmul: 4}
  stations:
    - {name: Add, holds: [fadd], entries: 2}
    - {name: Mult, holds: [fmul], entries: 2}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F0,F2
  SUB.D F8,F4,F0
registers: {F2: 3, F4: 7}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i1}, ask: [stations, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 5}, F4: {from: 6, to: 9}}
  latency: {fmul: {from: 3, to: 6}}
