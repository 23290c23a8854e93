format: 1
title: What goes wrong without it
topic: Register renaming
level: 3
teaches: With valid bits alone, a slow older write lands after a fast younger one, and the register ends up stale.
machine:
  preset: no-renaming
  latency: {mul: 4}
  stations:
    - {name: Add, holds: [alu], entries: 2}
    - {name: Mult, holds: [mul], entries: 1}
program: |
  R1 = R2 * R3
  R1 = R2 + R3
registers: {R2: 4, R3: 6}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i2}, ask: [registers]}
  - {kind: next-cycle, cycle: {event: result, instruction: i1}, ask: [registers]}
variants:
  registers: true
  values: {R2: {from: 3, to: 5}, R3: {from: 6, to: 9}}
