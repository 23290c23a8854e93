format: 1
title: A full branch ROB
topic: Named designs
level: 4
teaches: Branches have a small buffer of their own, and when it fills, dispatch stops though the main one has room.
machine:
  preset: branch-rob
  frontEnd: null
  rob: 8
  renameRegisters: 4
  caches: null
  predictor: {kind: not-taken}
  latency: {mul: 5}
  stations: [{name: Int, holds: [alu, mul, branch], entries: 5}]
  queues: [{name: Branch ROB, holds: [branch], entries: 2}]
program: |2
       MUL  R2,R1,R1
       BEQZ R1,End
       BEQZ R3,End
       ADDI R3,R3,#1
       BEQZ R3,End
  End: ADDI R1,R1,#1
registers: {R1: 3, R3: 1}
questions:
  - {kind: events, cycle: 2, events: [dispatch, issue, stall]}
  - {kind: timing, columns: [dispatch, result, commit], given: 1}
variants:
  registers: true
  latency: {mul: [5, 4, 6, 7]}
