format: 1
title: Constants in pieces
topic: Instruction words
level: 3
teaches: Stores and branches split their constant in two, so that both source registers stay where they always are.
machine: {preset: five-stage}
syntax: riscv
program: |
  loop: sw   x5,44(x6)
        addi x6,x6,4
        blt  x6,x7,loop
questions:
  - {kind: encoding, instruction: 1}
  - {kind: encoding, instruction: 3}
variants: {registers: true}
