format: 1
title: A precise exception
topic: Speculation and recovery
level: 2
teaches: An exception is taken only at the head, when all older instructions have committed and no younger one has.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {load: 4}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 3}
intro: The load raises a page fault.
program: |
  ADDI R2,R2,#3
  LW   R3,0(R1)
  ADDI R2,R2,#4
  ADDI R4,R1,#1
registers: {R1: 40, R2: 10}
exceptions: [{instruction: 2, cause: page fault}]
questions:
  - {kind: recovery, ask: [rob, registers]}
variants:
  registers: true
  constants: {from: 1, to: 9}
