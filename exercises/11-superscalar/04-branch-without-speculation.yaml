format: 1
title: A loop without speculation
topic: Superscalar machines
level: 3
teaches: Without speculation the next iteration may enter its stations, but cannot start until the branch has resolved.
machine: {preset: dual-issue}
program: |
  Loop: LW   R2,0(R1)
        ADDI R1,R1,#4
        BNEZ R2,Loop
registers: {R1: 40}
memory: {40: 7}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result], given: 1}
variants:
  registers: true
  latency: {load: [2, 3, 4]}
