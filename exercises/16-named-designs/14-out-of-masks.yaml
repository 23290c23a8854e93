format: 1
title: One branch too many
topic: Named designs
level: 4
teaches: Every unresolved branch needs a mask bit, so when all are taken the next branch cannot dispatch.
machine:
  preset: r10k-branch-masks
  frontEnd: null
  rob: 6
  renameRegisters: 4
  caches: null
  queues: []
  predictor: {kind: not-taken}
  recovery: {branches: 2}
  latency: {mul: 4}
  stations: [{name: RS, holds: [alu, mul, branch], entries: 5}]
program: |2
       MUL  R2,R1,R1
       BEQZ R2,End
       BLTZ R2,End
       BEQZ R1,End
  End: ADDI R1,R1,#1
registers: {R1: 3}
questions:
  - {kind: timing, columns: [dispatch, issue, result], given: 1}
variants:
  registers: true
  latency: {mul: {from: 3, to: 7}}
