format: 1
title: The 970's groups
topic: Named designs
level: 4
teaches: Instructions dispatch and complete in groups that a branch ends, so one slow member holds back its whole group.
machine:
  preset: powerpc-970
  rob: 10
  renameRegisters: 6
  predictor: {kind: perfect}
  returnStack: null
syntax: riscv
program: |2
       mul  x5,x6,x7
       addi x6,x6,1
       bnez x4,end
       addi x7,x7,2
  end: addi x4,x4,3
questions:
  - {kind: timing, columns: [dispatch, result, commit], given: 1}
variants:
  registers: true
  latency: {mul: {from: 5, to: 9}}
