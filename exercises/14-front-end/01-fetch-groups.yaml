format: 1
title: Rows and taken branches
topic: The front end
level: 2
teaches: A fetch group stops at the end of its aligned row and after a taken branch, so a wide fetch rarely fills its slots.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 4, issue: 4, result: 4, commit: 4}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 6}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 4}]
  frontEnd: {width: 4, aligned: true, buffer: 8}
  predictor: {kind: perfect}
syntax: riscv
program: |2
       addi x5,x5,1
       j    far
       addi x6,x6,2
  far: addi x7,x7,3
       addi x6,x6,4
       addi x5,x5,5
questions:
  - {kind: timing, columns: [fetch, dispatch]}
variants:
  registers: true
  settings: {frontEnd.stages: [2, 3, 4]}
