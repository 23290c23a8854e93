format: 1
title: A dependence with no register
topic: Dependences
level: 2
teaches: A load depends on a store to the same address, though the two name different base registers.
machine: {preset: five-stage}
program: |
  ADD R3,R4,R4
  SW  R3,8(R1)
  LW  R5,0(R1)
  LW  R6,0(R2)
  ADD R3,R5,R6
registers: {R1: 40, R2: 48}
questions:
  - {kind: dependences}
variants: {registers: true, order: true}
