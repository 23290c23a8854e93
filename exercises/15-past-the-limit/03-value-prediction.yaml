format: 1
title: Guessing a load's value
topic: Past the data-flow limit
level: 5
teaches: Consumers run on the value that the load gave last time, and are squashed if the load then disagrees.
machine:
  preset: tomasulo-rob
  rob: 4
  predictor: {kind: perfect}
  latency: {load: 4}
  shortcuts: {values: 2}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 2}
program: |
  Loop: LW   R2,0(R1)
        SUBI R1,R1,#4
        BNEZ R2,Loop
registers: {R1: 12}
memory: {12: 5, 8: 5}
questions:
  - {kind: next-cycle, cycle: {event: predict, cause: load-value}, ask: ['rob.*.value', values]}
  - {kind: recovery, ask: [rob, values]}
variants: {registers: true}
