format: 1
title: Who needs whose result?
topic: Dependences
level: 1
teaches: An instruction truly depends on the latest older writer of each of its sources, and on nothing else.
machine: {preset: five-stage}
program: |
  R1 = R2 + R3
  R4 = R1 * R2
  R1 = R3 - R2
  R5 = R1 + R4
questions:
  - {kind: dependences, types: [raw]}
variants: {registers: true, order: true}
