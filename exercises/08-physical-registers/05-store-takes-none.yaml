format: 1
title: A store takes no register
topic: Physical registers
level: 3
teaches: A store needs an entry and renamed sources, but it has no destination, so it takes and frees no register.
machine: {preset: r10k, rob: 4}
program: |
  ADDI R1,R1,#4
  SW   R1,0(R2)
  ADDI R1,R1,#4
map: {R1: p1, R2: p2}
free: [p3, p4, p5]
registers: {R1: 3, R2: 40}
questions:
  - {kind: next-cycle, cycle: 2, count: 2, ask: [rename, rob]}
variants:
  registers: true
  free: true
  constants: {from: 2, to: 9}
