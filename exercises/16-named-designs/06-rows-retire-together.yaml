format: 1
title: Rows that retire together
topic: Named designs
level: 4
teaches: The instructions that dispatch in one cycle form a row, which retires only when all of it has completed.
machine:
  preset: r10k-rollback
  frontEnd: null
  rob: 6
  renameRegisters: 5
  caches: null
  latency: {mul: 4}
  stations: [{name: RS, holds: [alu, mul], entries: 4}]
program: |
  R1 = R2 + R3
  R4 = R2 * R3
  R5 = R1 + R2
  R2 = R3 - R1
questions:
  - {kind: timing, columns: [dispatch, issue, result, commit]}
variants:
  registers: true
  latency: {mul: [4, 5, 6]}
