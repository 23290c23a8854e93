format: 1
title: Walking the map back
topic: Speculation and recovery
level: 3
teaches: Undoing entries from the youngest puts each old tag back in the map and returns each new one to the free list.
machine:
  preset: r10k
  rob: 4
  latency: {branch: 2}
  predictor: {kind: not-taken}
program: |2
        BNEZ R1,Skip
        ADDI R2,R2,#1
        ADDI R2,R2,#2
        ADDI R1,R2,#3
  Skip: ADDI R2,R1,#4
map: {R1: p1, R2: p2}
free: [p3, p4, p5, p6]
registers: {R1: 1}
questions:
  - {kind: recovery, ask: [rename]}
variants: {registers: true, free: true}
