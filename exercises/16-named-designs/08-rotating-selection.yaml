format: 1
title: Rotating selection
topic: Named designs
level: 5
teaches: Selection starts after the entry that it picked last, so a younger instruction can go ahead of an older one.
machine:
  preset: r10k-vote
  frontEnd: null
  rob: 6
  renameRegisters: 6
  caches: null
  queues: []
  width: {issue: 1}
  latency: {mul: 2}
  stations: [{name: RS, holds: [alu, mul], entries: 5}]
program: |
  R1 = R2 * R2
  R3 = R1 + R2
  R4 = R2 + R2
  R5 = R1 - R2
questions:
  - {kind: timing, columns: [dispatch, issue, result], given: 1}
variants:
  registers: true
  latency: {mul: [2, 3, 4]}
