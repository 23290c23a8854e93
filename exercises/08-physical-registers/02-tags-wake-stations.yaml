format: 1
title: Only the tag is broadcast
topic: Physical registers
level: 2
teaches: Stations hold no values. A completing instruction's tag sets ready bits, in the map table and in whoever waits.
machine:
  preset: r10k
  rob: 4
  latency: {mul: 3}
program: |
  R1 = R2 * R3
  R2 = R1 + R3
  R3 = R1 - R2
map: {R1: p1, R2: p2, R3: p3}
free: [p4, p5, p6, p7]
registers: {R2: 5, R3: 2}
questions:
  - {kind: next-cycle, cycle: {event: result, instruction: i1}, ask: [rename, stations]}
variants: {registers: true, free: true}
