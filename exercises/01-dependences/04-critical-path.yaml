format: 1
title: The data-flow limit
topic: Dependences
level: 2
teaches: No machine beats the slowest chain of true dependences, and that need not be the chain with the most instructions.
machine:
  preset: tomasulo
  latency: {alu: 1, load: 2, mul: 6}
program: |
  R1 = R2 * R3
  R2 = M[R4]
  R5 = R2 + R3
  R6 = R1 - R4
  R1 = R5 + R5
  R5 = R1 - R3
questions:
  - {kind: number, quantities: [critical-path, ideal-ipc]}
variants:
  registers: true
  order: true
  latency: {mul: {from: 6, to: 9}}
