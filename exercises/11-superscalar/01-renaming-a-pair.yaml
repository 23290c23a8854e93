format: 1
title: Renaming two at once
topic: Superscalar machines
level: 2
teaches: The second instruction of a group must see the first one's new tag, which the map does not hold yet.
machine:
  preset: r10k
  rob: 4
  width: {dispatch: 2, issue: 2, result: 2, commit: 2}
program: |
  R1 = R2 + R3
  R1 = R1 * R2
map: {R1: p1, R2: p2, R3: p3}
free: [p4, p5, p6]
questions:
  - {kind: next-cycle, cycle: 1, ask: [stations, rename]}
variants: {registers: true, free: true}
