format: 1
title: A result that no register wants
topic: Tomasulo's algorithm
level: 3
teaches: A register takes only the result whose tag it holds, which is how the last writer wins though it finishes first.
machine:
  preset: tomasulo
  latency: {fmul: 7}
  stations:
    - {name: Add, holds: [fadd], entries: 2}
    - {name: Mult, holds: [fmul], entries: 1}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F0,F2
  SUB.D F0,F4,F2
registers: {F2: 3, F4: 8}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i1}, ask: [stations, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 4}, F4: {from: 7, to: 9}}
