format: 1
title: Back in one cycle
topic: Speculation and recovery
level: 3
teaches: A checkpoint is the map as the branch saw it, so older instructions keep their new names and younger ones lose theirs.
machine:
  preset: r10k
  latency: {branch: 2, mul: 8}
  predictor: {kind: not-taken}
  recovery: {by: checkpoints, branches: 1}
program: |2
        MUL  R2,R2,R1
        BNEZ R1,Skip
        ADDI R2,R1,#1
        ADDI R1,R1,#2
  Skip: ADDI R1,R2,#4
map: {R1: p1, R2: p2}
free: [p3, p4, p5, p6]
registers: {R1: 3, R2: 2}
questions:
  - {kind: recovery, ask: [map, free]}
variants: {registers: true, free: true}
