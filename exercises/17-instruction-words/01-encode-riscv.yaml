format: 1
title: Encoding RISC-V
topic: Instruction words
level: 1
teaches: Register fields keep their places in every format, and the constant fills what is left.
machine: {preset: five-stage}
syntax: riscv
program: |
  sub  x5,x6,x7
  addi x6,x5,-3
questions:
  - {kind: encoding}
variants:
  registers: true
  constants: {from: -20, to: -2}
