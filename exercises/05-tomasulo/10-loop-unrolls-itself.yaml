format: 1
title: A loop that unrolls itself
topic: Tomasulo's algorithm
level: 4
teaches: Renaming lets the second iteration's load and multiply overlap the first, though they name the same registers.
machine:
  preset: tomasulo
  latency: {fmul: 6}
program: |
  Loop: L.D    F0,0(R1)
        MUL.D  F4,F0,F2
        DADDIU R1,R1,#-8
        BNEZ   R1,Loop
registers: {R1: 16}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result], given: 2}
variants:
  registers: true
  latency: {fmul: {from: 6, to: 9}}
