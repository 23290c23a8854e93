format: 1
title: More ready than slots
topic: Superscalar machines
level: 3
teaches: When a broadcast wakes more instructions than can be selected, the oldest go first.
machine:
  preset: r10k
  width: {dispatch: 2, issue: 2, result: 2, commit: 2}
  latency: {mul: 3}
  units:
    - {name: ALU, runs: [alu], count: 3}
    - {name: Mult, runs: [mul]}
program: |
  R1 = R2 * R2
  R3 = R1 + R2
  R4 = R1 - R2
  R2 = R1 + R1
registers: {R2: 3}
questions:
  - {kind: events, cycle: {event: result, instruction: i1}, events: [issue, result, stall]}
variants:
  registers: true
  latency: {mul: [3, 4, 5]}
