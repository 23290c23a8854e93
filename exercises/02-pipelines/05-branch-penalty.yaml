format: 1
title: Down the wrong path
topic: In-order pipelines
level: 2
teaches: Every instruction fetched before a taken branch resolves is squashed, so the penalty is the depth at which it resolves.
machine:
  preset: five-stage
  branch: {resolveIn: execute}
syntax: riscv
program: |2
        beq  x5,x6,skip
        addi x7,x7,1
        addi x4,x4,2
  skip: addi x3,x3,3
        addi x7,x5,4
questions:
  - {kind: number, quantities: [squashed, cycles]}
  - {kind: timing, columns: [fetch, executeStart, result], given: 1}
variants: {registers: true}
