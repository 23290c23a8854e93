format: 1
title: A store waits for commit
topic: Memory ordering
level: 2
teaches: Memory cannot be undone, so a finished store keeps its data until it is the oldest instruction.
machine:
  preset: tomasulo-rob
  rob: 3
  latency: {fmul: 6}
  stations:
    - {name: Store, holds: [store], entries: 1}
    - {name: Mult, holds: [mul, fmul, fdiv], entries: 1}
program: |
  MUL.D F0,F2,F4
  S.D   F2,0(R1)
registers: {R1: 40, F2: 3, F4: 5}
memory: {40: 1}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i2}, ask: [rob, memory]}
  - {kind: next-cycle, cycle: {event: commit, instruction: i2}, ask: [rob, memory]}
variants:
  registers: true
  values: {F2: {from: 2, to: 9}}
