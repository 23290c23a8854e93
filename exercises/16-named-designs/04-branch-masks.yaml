format: 1
title: Branch masks
topic: Named designs
level: 4
teaches: An instruction's mask names the unresolved branches before it. A branch that was right clears its bit everywhere.
machine:
  preset: r10k-branch-masks
  rob: 6
  renameRegisters: 4
  caches: null
  queues: []
  predictor: {kind: not-taken}
  recovery: {branches: 2}
  stations: [{name: RS, holds: [alu, mul, branch], entries: 5}]
program: |2
       MUL  R2,R1,R1
       BEQZ R1,End
       ADDI R3,R2,#1
       BEQZ R2,End
  End: ADDI R1,R3,#1
registers: {R1: 3}
questions:
  - {kind: next-cycle, cycle: {event: resolve, instruction: i2}, ask: ['stations.*.mask', checkpoints]}
variants:
  registers: true
  values: {R1: {from: 2, to: 9}}
