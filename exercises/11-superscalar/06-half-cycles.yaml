format: 1
title: Half a cycle at a time
topic: Superscalar machines
level: 4
teaches: Drawn twice a cycle, a machine shows what starts at the clock's edge apart from what finishes before the next.
machine:
  preset: rename-file-rob
  halfCycles: true
  rob: 4
  width: {dispatch: 2}
program: |
  R1 = R2 + R3
  R2 = R1 * R3
registers: {R2: 4, R3: 6}
questions:
  - {kind: next-cycle, cycle: {event: execute, instruction: i1}, count: 2, ask: [stations, rename]}
variants:
  registers: true
  values: {R2: {from: 2, to: 5}, R3: {from: 6, to: 9}}
