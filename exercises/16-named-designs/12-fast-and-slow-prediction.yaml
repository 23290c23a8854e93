format: 1
title: The 604's second opinion
topic: Named designs
level: 5
teaches: A quick target cache steers fetch, and a history table that answers a cycle later may overrule it.
machine:
  preset: powerpc-604
  rob: 6
  renameRegisters: 4
  predictor: {indexBits: 1, initial: 2}
  btb: {entries: 2}
syntax: riscv
program: |2
       addi x5,x5,1
       bnez x5,far
       addi x6,x6,2
       addi x7,x7,3
  far: addi x6,x6,4
       addi x7,x7,5
questions:
  - {kind: timing, columns: [fetch, dispatch], given: 1}
variants:
  registers: true
  settings: {frontEnd.correction: [1, 2], frontEnd.stages: [2, 3]}
