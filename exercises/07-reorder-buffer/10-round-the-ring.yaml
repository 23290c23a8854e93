format: 1
title: Round the ring
topic: The reorder buffer
level: 3
teaches: The reorder buffer is a ring. On the P6, the entry that retires can be taken again in that very cycle.
machine: {preset: p6, rob: 2}
syntax: destination-last
program: |
  addi r1,4,r2
  mulf f0,f1,f2
  addi r2,8,r1
registers: {f0: 2, f1: 3, r1: 16}
questions:
  - {kind: next-cycle, cycle: {event: commit, instruction: i1}, ask: [rob, registers]}
variants:
  registers: true
  values: {r1: {from: 16, to: 40, step: 8}}
