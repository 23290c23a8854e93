format: 1
title: A phantom branch
topic: The front end
level: 4
teaches: With a partial tag, an ordinary instruction can hit in the target buffer, and fetch goes astray until decode notices.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 1, issue: 1, result: 1, commit: 1}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 4}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 1}]
  frontEnd: {width: 1}
  btb: {entries: 4, tagBits: 0}
  recovery: {by: checkpoints, branches: 1}
syntax: riscv
program: |2
        j    over
        addi x5,x5,1
  over: addi x6,x6,2
        addi x7,x7,3
        addi x5,x5,4
        addi x6,x6,5
questions:
  - {kind: timing, columns: [fetch, dispatch], given: 2}
variants:
  registers: true
  settings: {frontEnd.correction: [1, 2, 3]}
