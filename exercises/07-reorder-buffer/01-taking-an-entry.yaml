format: 1
title: An entry for every instruction
topic: The reorder buffer
level: 1
teaches: With a reorder buffer, a tag names the instruction's entry there, and no longer its station.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {fmul: 4}
  stations:
    - {name: Add, holds: [fadd], entries: 2}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F0,F2
registers: {F2: 3, F4: 6}
questions:
  - {kind: next-cycle, count: 2, ask: [stations, rob, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 5}, F4: {from: 6, to: 9}}
