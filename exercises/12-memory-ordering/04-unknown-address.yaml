format: 1
title: An address not yet known
topic: Memory ordering
level: 3
teaches: A cautious machine holds every load until all older stores have addresses, even if none turns out to match.
machine:
  preset: tomasulo-rob
  rob: 4
  memoryOrder: wait-for-addresses
  latency: {mul: 5}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Store, holds: [store], entries: 1}
    - {name: Mult, holds: [mul, fmul, fdiv], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 1}
program: |
  MUL R2,R3,R3
  SW  R3,0(R2)
  LW  R4,0(R1)
  ADD R5,R4,R4
registers: {R1: 40, R3: 8}
questions:
  - {kind: events, cycle: 5}
  - {kind: timing, columns: [dispatch, executeStart, result], given: 1}
variants:
  registers: true
  latency: {mul: {from: 5, to: 8}}
