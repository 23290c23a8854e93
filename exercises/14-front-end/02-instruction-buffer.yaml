format: 1
title: Fetch runs ahead
topic: The front end
level: 3
teaches: The instruction buffer lets fetch go on while dispatch is slow, until the buffer is full.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 1, issue: 1, result: 1, commit: 1}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 6}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 1}]
  frontEnd: {width: 2, stages: 1, buffer: 3}
syntax: riscv
program: |
  addi x5,x5,1
  addi x6,x6,2
  addi x7,x7,3
  add  x5,x5,x6
  add  x6,x6,x7
  add  x7,x7,x5
questions:
  - {kind: timing, columns: [fetch, dispatch], given: 1}
variants:
  registers: true
  settings: {frontEnd.buffer: [3, 4], frontEnd.stages: [1, 2]}
