format: 1
title: Only one complex decoder
topic: The front end
level: 3
teaches: An instruction of several micro-operations must go to the first decoder, so it starts a new decode group.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 4, issue: 4, result: 4, commit: 4}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 6}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 4}]
  frontEnd:
    width: 6
    buffer: 6
    decode: {decoders: 3, microOps: {store: 2}}
syntax: riscv
program: |
  addi x5,x5,1
  sw   x6,0(x7)
  addi x6,x6,2
  sw   x5,4(x7)
  addi x7,x7,8
  addi x5,x5,3
questions:
  - {kind: timing, columns: [dispatch], given: 1}
variants: {registers: true, order: true}
