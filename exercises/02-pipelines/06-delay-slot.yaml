format: 1
title: The delay slot
topic: In-order pipelines
level: 3
teaches: The instruction after a delayed branch runs whichever way the branch goes, which hides a one-cycle penalty.
machine:
  preset: five-stage
  branch: {resolveIn: decode, delaySlots: 1}
syntax: mips
program: |2
        beq   $8,$9,skip
        addiu $10,$10,1
        addiu $11,$11,2
  skip: addiu $12,$10,3
questions:
  - {kind: number, quantities: [instructions, cycles]}
  - {kind: timing, columns: [fetch, executeStart], given: 1}
variants: {registers: true}
