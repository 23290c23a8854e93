format: 1
title: The same sum again
topic: Past the data-flow limit
level: 5
teaches: An instruction that meets the operands it had last time takes the saved result, and needs no unit.
machine:
  preset: tomasulo-rob
  rob: 3
  predictor: {kind: perfect}
  latency: {mul: 5}
  shortcuts: {reuse: 4}
program: |
  Loop: MUL  R2,R3,R3
        SUBI R1,R1,#1
        BNEZ R1,Loop
registers: {R1: 2, R3: 6}
questions:
  - {kind: timing, columns: [dispatch, result, commit], given: 3}
variants:
  registers: true
  latency: {mul: {from: 4, to: 8}}
