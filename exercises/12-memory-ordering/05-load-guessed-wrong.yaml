format: 1
title: A load that went too early
topic: Memory ordering
level: 4
teaches: A store that finds a younger load has already read its address squashes that load and all after it.
machine:
  preset: tomasulo-rob
  rob: 4
  memoryOrder: speculate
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
registers: {R1: 64, R3: 8}
memory: {64: 1}
questions:
  - {kind: events, cycle: {event: squash}, events: [result, commit, squash]}
  - {kind: recovery, ask: [rob, registers]}
variants:
  registers: true
  values: {64: {from: 1, to: 7}}
  latency: {mul: {from: 5, to: 8}}
