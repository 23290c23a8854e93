format: 1
title: The "latest" bit
topic: Register renaming
level: 3
teaches: An associative buffer may hold several values of one register, so a new writer takes the "latest" bit from the last.
machine:
  preset: rename-buffer
  rob: 4
  width: {dispatch: 1}
  latency: {mul: 5}
program: |
  R2 = R1 * R3
  R3 = R1 + R2
  R2 = R1 - R3
registers: {R1: 5, R3: 8}
questions:
  - {kind: next-cycle, cycle: {event: dispatch, instruction: i2}, count: 2, ask: [rename]}
variants:
  registers: true
  values: {R1: {from: 2, to: 5}, R3: {from: 6, to: 9}}
