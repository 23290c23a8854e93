format: 1
title: Filling in the scoreboard
topic: The scoreboard
level: 1
teaches: Issue records who will produce each operand, and marks the destination as taken.
machine:
  preset: scoreboard
  latency: {fmul: 4}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F0,F2
registers: {F2: 3, F4: 6}
questions:
  - {kind: next-cycle, count: 2, ask: [units, registers]}
variants: {registers: true}
