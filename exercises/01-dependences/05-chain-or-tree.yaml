format: 1
title: Summing as a tree
topic: Dependences
level: 3
teaches: Adding in pairs shortens the critical path, with no fewer additions.
machine:
  preset: tomasulo
  latency: {load: 2, fadd: 3}
program: |
  L.D   F0,0(R1)
  L.D   F2,8(R1)
  ADD.D F4,F0,F2
  L.D   F0,16(R1)
  L.D   F2,24(R1)
  ADD.D F6,F0,F2
  ADD.D F4,F4,F6
questions:
  - {kind: number, quantities: [critical-path, ideal-ipc]}
variants:
  registers: true
  latency: {load: [2, 3], fadd: [3, 4, 5]}
