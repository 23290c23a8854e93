format: 1
title: Flushing the wrong path
topic: Speculation and recovery
level: 2
teaches: Wrong-path results never leave the reorder buffer, so emptying it when the branch commits undoes them all.
machine:
  preset: tomasulo-rob
  rob: 4
  predictor: {kind: not-taken}
  stations:
    - {name: Int, holds: [alu, branch], entries: 3}
program: |2
        BNEZ R1,Skip
        ADDI R2,R2,#5
        ADDI R3,R2,#1
  Skip: ADDI R4,R2,#2
registers: {R1: 1, R2: 10}
questions:
  - {kind: recovery, ask: [rob, registers]}
variants:
  registers: true
  constants: {from: 1, to: 9}
