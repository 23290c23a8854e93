format: 1
title: Storing a trace
topic: The front end
level: 5
teaches: A trace cache records the path that committed, across taken branches, so that fetch can later take it in one piece.
machine:
  preset: r10k
  rob: 6
  renameRegisters: 4
  width: {dispatch: 2, issue: 2, result: 2, commit: 2}
  stations: [{name: RS, holds: [alu, mul, load, store, branch], entries: 4}]
  units: [{name: Unit, runs: [alu, mul, load, store, branch], count: 2}]
  frontEnd: {width: 2, stages: 1, buffer: 2, traceCache: {entries: 2, instructions: 4, branches: 2}}
  predictor: {kind: perfect}
syntax: riscv
program: |
  top: addi x5,x5,-1
       bnez x5,top
registers: {x5: 3}
questions:
  - {kind: next-cycle, cycle: {event: commit, instruction: i4}, ask: [traces]}
variants: {registers: true}
