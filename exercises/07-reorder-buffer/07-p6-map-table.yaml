format: 1
title: The P6 map table
topic: The reorder buffer
level: 3
teaches: "A map entry says where a value is: in the register file, on its way to an entry, or ready in that entry."
machine: {preset: p6, rob: 4}
syntax: destination-last
program: |
  mulf f0,f1,f2
  addi r1,4,r1
  addf f2,f1,f3
  addi r1,4,r2
registers: {f0: 2, f1: 3, r1: 16}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i2}, count: 2, ask: [rob, registers]}
variants:
  registers: true
  values: {f0: {from: 2, to: 5}, r1: {from: 16, to: 40, step: 8}}
