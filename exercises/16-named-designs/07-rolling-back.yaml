format: 1
title: Rolling back a row a cycle
topic: Named designs
level: 5
teaches: Rollback needs no checkpoints, but takes a cycle for each row that entered behind the branch.
machine:
  preset: r10k-rollback
  frontEnd: null
  rob: 6
  renameRegisters: 5
  caches: null
  btb: null
  returnStack: null
  predictor: {kind: not-taken}
  stations: [{name: RS, holds: [alu, branch], entries: 4}]
program: |2
       ADDI R2,R2,#1
       BNEZ R1,End
       ADDI R2,R2,#2
       ADDI R3,R2,#3
       ADDI R2,R3,#4
  End: ADDI R1,R2,#5
registers: {R1: 3}
questions:
  - {kind: recovery, ask: [map, free]}
variants: {registers: true}
