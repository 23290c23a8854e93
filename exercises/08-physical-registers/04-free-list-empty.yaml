format: 1
title: Out of registers
topic: Physical registers
level: 3
teaches: Dispatch stops when the free list is empty, however much room there is elsewhere, and only a retirement restarts it.
machine:
  preset: r10k
  latency: {mul: 3}
program: |
  R1 = R2 * R3
  R2 = R3 + R3
  R3 = R3 + R2
  R2 = R1 + R1
map: {R1: p1, R2: p2, R3: p3}
free: [p4, p5]
registers: {R2: 5, R3: 2}
questions:
  - {kind: events, cycle: 4}
  - {kind: timing, columns: [dispatch, issue, result, commit], given: 1}
variants:
  registers: true
  free: true
  latency: {mul: [3, 4, 5]}
