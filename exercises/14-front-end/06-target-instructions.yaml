format: 1
title: The target comes along
topic: The front end
level: 4
teaches: A target buffer that also holds the instructions at the target lets a taken branch and its target share a fetch group.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 2, issue: 2, result: 2, commit: 2}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 6}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 2}]
  frontEnd: {width: 2, stages: 1}
  predictor: {kind: taken}
  btb: {entries: 2, instructions: 1}
  recovery: {by: checkpoints, branches: 3}
syntax: riscv
program: |
  top: addi x5,x5,-1
       bnez x5,top
registers: {x5: 4}
questions:
  - {kind: timing, columns: [fetch], given: 3}
variants:
  registers: true
  settings: {frontEnd.stages: [1, 2]}
