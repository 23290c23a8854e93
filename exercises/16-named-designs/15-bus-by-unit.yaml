format: 1
title: The multiplier goes first
topic: Named designs
level: 4
teaches: Where the bus goes by unit and not by age, a younger multiply holds up an older add.
machine:
  preset: r10k-brat
  frontEnd: null
  rob: 4
  renameRegisters: 4
  caches: null
  queues: []
  width: {result: 1}
  latency: {mul: 3}
  stations: [{name: RS, holds: [alu, mul], entries: 4}]
program: |
  R1 = R2 + R3
  R4 = R1 + R2
  R5 = R2 * R3
  R2 = R4 - R3
questions:
  - {kind: timing, columns: [issue, executeEnd, result], given: 1}
variants:
  registers: true
  settings: {timing.firstDispatch: [1, 2, 3]}
