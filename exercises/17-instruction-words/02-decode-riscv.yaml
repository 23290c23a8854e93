format: 1
title: Decoding RISC-V
topic: Instruction words
level: 2
teaches: The opcode gives the format, and only then do the other bits have a meaning.
machine: {preset: five-stage}
syntax: riscv
program: |
  lw   x5,12(x6)
  xori x7,x5,-6
questions:
  - {kind: encoding, direction: decode}
variants:
  registers: true
  constants: {from: -20, to: -2}
