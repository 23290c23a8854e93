format: 1
title: Once bitten
topic: Past the data-flow limit
level: 4
teaches: A load that had to be replayed is marked, and the next time it waits for older stores in place of guessing.
machine:
  preset: tomasulo-rob
  rob: 4
  memoryOrder: speculate
  latency: {mul: 4}
  predictor: {kind: perfect}
  shortcuts: {dependences: 2}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Store, holds: [store], entries: 1}
    - {name: Mult, holds: [mul, fmul, fdiv], entries: 1}
    - {name: Int, holds: [alu, branch], entries: 2}
intro: The load has already been squashed once, for reading ahead of the store.
program: |
  Loop: MUL  R2,R1,R5
        SW   R3,0(R2)
        LW   R4,0(R1)
        SUBI R3,R3,#1
        BNEZ R3,Loop
registers: {R1: 40, R3: 2, R5: 1}
questions:
  - {kind: events, cycle: {event: stall, cause: predicted-dependence}, events: [dispatch, execute, stall], hide: [status]}
variants:
  registers: true
  latency: {mul: [4, 5, 6]}
