format: 1
title: Guessing a load's address
topic: Past the data-flow limit
level: 5
teaches: A load that has moved by a steady stride can read memory before its base register is ready.
machine:
  preset: tomasulo-rob
  rob: 4
  predictor: {kind: perfect}
  latency: {alu: 3}
  shortcuts: {addresses: 2}
  stations:
    - {name: Load, holds: [load], entries: 2}
    - {name: Int, holds: [alu, branch], entries: 3}
program: |
  Loop: LW   R2,0(R1)
        SUBI R1,R1,#4
        BNEZ R1,Loop
registers: {R1: 16}
memory: {16: 3, 12: 8, 8: 5, 4: 6}
questions:
  - {kind: next-cycle, cycle: {event: update, cause: addresses, occurrence: 2}, ask: [addresses], hide: [status]}
  - {kind: next-cycle, cycle: {event: predict, cause: load-address}, ask: ['rob.*.value'], hide: [status]}
variants:
  registers: true
  values: {4: {from: 10, to: 40}}
