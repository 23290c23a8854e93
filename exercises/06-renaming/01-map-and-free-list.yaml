format: 1
title: The map table and the free list
topic: Register renaming
level: 1
teaches: Sources take their current names from the map. The destination then takes the first free register.
machine: {preset: rename}
program: |
  R1 = R2 + R3
  R3 = R1 - R3
map: {R1: p1, R2: p2, R3: p3}
free: [p4, p5, p6]
questions:
  - {kind: next-cycle, count: 2}
variants: {registers: true, free: true}
