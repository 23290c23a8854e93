format: 1
title: Undoing from a history buffer
topic: Speculation and recovery
level: 4
teaches: Results overwrite the registers at once, so an exception has to write the saved old values back.
machine:
  preset: history-buffer
  rob: 4
  latency: {load: 4}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 2}
intro: The load raises a page fault.
program: |
  LW   R3,0(R1)
  ADDI R2,R2,#4
  ADDI R4,R1,#1
registers: {R1: 40, R2: 10, R4: 7}
exceptions: [{instruction: 1, cause: page fault}]
questions:
  - {kind: recovery, ask: [registers]}
variants:
  registers: true
  values: {R2: {from: 10, to: 19}, R4: {from: 2, to: 9}}
