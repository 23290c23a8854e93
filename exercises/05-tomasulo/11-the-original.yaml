format: 1
title: Tomasulo's own machine
topic: Tomasulo's algorithm
level: 4
teaches: The 360/91's units are not pipelined, so a ready instruction can still wait for the adder.
machine: {preset: ibm-360-91}
program: |
  R4 <- R0 + R8
  R2 <- R0 + R0
  R6 <- R4 * R8
  R4 <- R2 + R6
questions:
  - {kind: timing}
variants:
  registers: true
  latency: {alu: [2, 3], mul: [3, 4, 5]}
