format: 1
title: T and Told
topic: Physical registers
level: 1
teaches: Dispatch takes a free register for the result, and the reorder buffer remembers the one that it replaces.
machine: {preset: r10k, rob: 4}
program: |
  R1 = R2 + R3
  R2 = R1 - R2
map: {R1: p1, R2: p2, R3: p3}
free: [p6, p4, p7, p5]
registers: {R2: 5, R3: 2}
questions:
  - {kind: next-cycle, count: 2, ask: [rename, rob]}
variants: {registers: true, free: true}
