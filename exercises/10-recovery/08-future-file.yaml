format: 1
title: Two register files
topic: Speculation and recovery
level: 4
teaches: The future file runs ahead and feeds operands. After an exception it is copied back from the architectural one.
machine:
  preset: future-file
  rob: 4
  latency: {load: 4}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 2}
intro: The load raises a page fault.
program: |
  ADDI R2,R2,#3
  LW   R3,0(R1)
  ADDI R2,R2,#4
registers: {R1: 40, R2: 10}
exceptions: [{instruction: 2, cause: page fault}]
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i3}, ask: [registers, future]}
  - {kind: recovery, ask: [registers, future]}
variants:
  registers: true
  constants: {from: 1, to: 9}
