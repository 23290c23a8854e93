format: 1
title: The branch target buffer
topic: Branch prediction
level: 2
teaches: Fetch can follow a branch only if it finds the target, and a branch earns its entry by being taken.
machine:
  preset: predictor
  predictor: {kind: not-taken}
  btb: {kind: counters, entries: 2}
branches:
  - {address: 16, taken: N, target: 64}
  - {address: 16, taken: T, target: 64}
  - {address: 16, taken: T, target: 64}
  - {address: 24, taken: T, target: 4}
questions:
  - {kind: next-cycle, count: 4}
variants:
  addresses: {from: 0, to: 96, step: 4}
