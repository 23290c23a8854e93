format: 1
title: The scoreboard as valid bits
topic: The scoreboard
level: 3
teaches: A register's valid bit is cleared when its writer is dispatched, and set again with the result.
machine:
  preset: scoreboard
  view: valid-bits
  latency: {fmul: 3}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F0,F2
registers: {F2: 3, F4: 6}
questions:
  - {kind: next-cycle, cycle: 2, ask: [units, registers]}
  - {kind: next-cycle, cycle: {event: result, instruction: i1}, ask: [units, registers]}
variants:
  registers: true
  values: {F2: {from: 2, to: 5}, F4: {from: 6, to: 9}}
