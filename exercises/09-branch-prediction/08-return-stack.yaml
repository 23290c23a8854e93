format: 1
title: Where does a return go?
topic: Branch prediction
level: 3
teaches: A call pushes the address after it, so a stack predicts returns that a target buffer would get wrong.
machine:
  preset: predictor
  predictor: {kind: not-taken}
  returnStack: {entries: 3}
branches:
  - {address: 8, taken: T, target: 100, kind: call}
  - {address: 104, taken: T, target: 200, kind: call}
  - {address: 208, taken: T, target: 108, kind: return}
  - {address: 112, taken: T, target: 12, kind: return}
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 400, step: 4}
