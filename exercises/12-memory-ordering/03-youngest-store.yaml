format: 1
title: Which store forwards?
topic: Memory ordering
level: 3
teaches: A load takes its value from the youngest older store to its address, and not from memory.
machine:
  preset: tomasulo-rob
  rob: 4
  latency: {fdiv: 12, load: 1}
  timing: {executeToResult: 0}
  stations:
    - {name: Load, holds: [load], entries: 1}
    - {name: Store, holds: [store], entries: 2}
    - {name: Mult, holds: [mul, fmul, fdiv], entries: 1}
program: |
  DIV.D F0,F2,F4
  S.D   F2,0(R1)
  S.D   F4,0(R1)
  L.D   F6,0(R1)
registers: {R1: 40, F2: 8, F4: 2}
memory: {40: 5}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i4}, ask: [rob]}
variants:
  registers: true
  values: {F2: [8, 12, 16, 20], F4: [2, 4], 40: [5, 7, 9]}
