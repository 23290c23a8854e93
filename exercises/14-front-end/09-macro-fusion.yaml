format: 1
title: Two for one decoder
topic: The front end
level: 4
teaches: A compare and the branch that tests it can share a decoder, which leaves another for the next instruction.
machine:
  preset: r10k
  rob: 8
  renameRegisters: 6
  width: {dispatch: 4, issue: 4, result: 4, commit: 4}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 6}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 4}]
  predictor: {kind: perfect}
  frontEnd:
    width: 6
    buffer: 6
    decode: {decoders: 2, macroFusion: true}
syntax: riscv
program: |2
       slt  x5,x6,x7
       bnez x5,end
       addi x6,x6,1
       addi x7,x7,2
       addi x4,x4,3
  end: addi x3,x3,4
questions:
  - {kind: timing, columns: [dispatch], given: 1}
variants:
  registers: true
  settings: {frontEnd.stages: [2, 3, 4]}
