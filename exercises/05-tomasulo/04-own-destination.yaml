format: 1
title: Reading the register that you write
topic: Tomasulo's algorithm
level: 2
teaches: Sources are looked up before the destination is renamed, or an instruction would wait for itself.
machine:
  preset: tomasulo
  latency: {fmul: 4}
  stations:
    - {name: Add, holds: [fadd], entries: 2}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  MUL.D F0,F2,F4
  ADD.D F0,F0,F2
  SUB.D F4,F4,F0
registers: {F2: 2, F4: 6}
questions:
  - {kind: next-cycle, cycle: 2, count: 2, ask: [stations, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 5}, F4: {from: 6, to: 9}}
