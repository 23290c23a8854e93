format: 1
title: Sixteen bits
topic: Instruction words
level: 2
teaches: An EECS 427 word has room for two registers, so the destination is also a source. It is written last and encoded first.
machine: {preset: two-stage}
syntax: eecs427
program: |
  SUB  R3,R5
  ADDI 9,R3
questions:
  - {kind: encoding, instruction: 1}
  - {kind: encoding, direction: decode, instruction: 2}
variants:
  registers: true
  constants: {from: 2, to: 40}
