format: 1
title: A hit means taken
topic: The front end
level: 3
teaches: A target address cache holds only branches that were taken, so one that falls through must be removed.
machine:
  preset: predictor
  predictor: {kind: not-taken}
  btb: {kind: btac, entries: 2}
branches:
  - {address: 4, taken: T, target: 12}
  - {address: 16, taken: T, target: 64}
  - {address: 16, taken: N, target: 64}
  - {address: 16, taken: T, target: 64}
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 160, step: 4}
