format: 1
title: Any free register will do
topic: Register renaming
level: 2
teaches: Which free register is taken does not matter, as long as every later reader uses the same name.
machine: {preset: rename}
program: |
  LW   R2,0(R1)
  ADD  R2,R2,R3
  SW   R2,0(R1)
  ADDI R1,R1,#4
  LW   R2,0(R1)
map: {R1: p1, R2: p2, R3: p3}
free: [p4, p5, p6, p7, p8]
questions:
  - {kind: rename, anyChoice: [register]}
variants: {registers: true, free: true}
