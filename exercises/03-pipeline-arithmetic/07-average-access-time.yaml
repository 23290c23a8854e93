format: 1
title: What a second level saves
topic: Pipeline arithmetic
level: 2
teaches: A second level cuts the penalty of a first-level miss, and its own miss rate counts only for what reaches it.
machine: {preset: cache}
accesses: [0, 64, 0]
questions:
  - kind: number
    formula: access-time
    values: {hit: [1, 2], missRate: [5, 4, 8], memory: 100}
  - kind: number
    formula: access-time
    values: {hit: [1, 2], missRate: [5, 4, 8], secondHit: [10, 12], secondMissRate: [20, 25, 40], memory: 100}
