format: 1
title: A branch with no BRAT
topic: Named designs
level: 5
teaches: A branch that finds no checkpoint goes on without one, and pays by recovering only when it reaches the head.
machine:
  preset: r10k-brat
  frontEnd: null
  rob: 6
  renameRegisters: 4
  caches: null
  btb: null
  queues: []
  predictor: {kind: not-taken}
  recovery: {branches: 1}
  latency: {mul: 6}
  stations: [{name: RS, holds: [alu, mul, branch], entries: 5}]
program: |2
       MUL  R2,R1,R1
       BEQZ R1,End
       BNEZ R1,End
       ADDI R3,R1,#1
  End: ADDI R1,R1,#1
registers: {R1: 3}
questions:
  - {kind: timing, columns: [dispatch, result, commit], given: 1}
variants:
  registers: true
  latency: {mul: {from: 5, to: 8}}
