format: 1
title: Dependences on a name
topic: Dependences
level: 1
teaches: WAR and WAW pairs pass no value. They arise only because a register is used again.
machine: {preset: five-stage}
program: |
  R1 = R2 * R3
  R2 = R4 + R3
  R5 = R1 + R2
  R1 = R4 - R3
questions:
  - {kind: dependences}
variants: {registers: true, order: true}
