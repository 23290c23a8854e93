format: 1
title: The same loop, speculating
topic: Superscalar machines
level: 4
teaches: With a reorder buffer the next iteration's load runs ahead of the branch, and only its commit waits.
machine: {preset: dual-issue-speculative}
program: |
  Loop: LW   R2,0(R1)
        ADDI R1,R1,#4
        BNEZ R2,Loop
registers: {R1: 40}
memory: {40: 7}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result, commit], given: 1}
variants:
  registers: true
  latency: {load: [2, 3, 4]}
