format: 1
title: The price of recovering late
topic: Speculation and recovery
level: 3
teaches: A branch that has resolved still waits behind a slow instruction, and the right path waits with it.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {fmul: 6}
  predictor: {kind: not-taken}
program: |2
        MUL.D F0,F2,F4
        BNEZ  R1,Skip
        ADDI  R2,R2,#5
  Skip: ADDI  R3,R1,#2
registers: {R1: 1, F2: 2, F4: 3}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result, commit], given: 1}
variants:
  registers: true
  latency: {fmul: {from: 5, to: 9}}
