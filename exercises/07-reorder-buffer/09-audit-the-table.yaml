format: 1
title: Audit a timing table
topic: The reorder buffer
level: 4
teaches: Each cell of a timing table is the earliest that all of its rules allow, so it can be checked against its neighbours.
machine:
  preset: tomasulo-rob
  latency: {fmul: 6}
program: |
  L.D   F2,0(R1)
  MUL.D F4,F2,F0
  SUB.D F6,F2,F0
  ADD.D F2,F0,F0
questions:
  - {kind: find-error, in: timing}
variants:
  registers: true
  latency: {fmul: {from: 5, to: 8}}
