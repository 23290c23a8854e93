format: 1
title: Two stages and a set of flags
topic: Named designs
level: 2
teaches: A conditional branch reads the flags that a compare has set, and in two stages a taken one costs a single cycle.
machine: {preset: two-stage}
syntax: eecs427
program: |2
        CMP  R1,R2
        BEQ  skip
        ADDI 1,R3
  skip: ADDI 2,R4
registers: {R1: 5, R2: 5}
questions:
  - {kind: number, quantities: [instructions, cycles]}
  - {kind: timing, given: 1}
variants:
  registers: true
  constants: {from: 1, to: 9}
