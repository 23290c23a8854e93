format: 1
title: Address XOR history
topic: Branch prediction
level: 3
teaches: gshare picks a counter with the history from before the branch, and shifts the outcome in only afterwards.
machine:
  preset: predictor
  predictor: {kind: gshare, counterBits: 2, initial: 1, indexBits: 3, historyBits: 3}
branches:
  - {address: 0x0c, taken: T}
  - {address: 0x14, taken: T}
  - {address: 0x1c, taken: N}
  - {address: 0x0c, taken: T}
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 160, step: 4}
  rotate: true
  settings: {predictor.initial: [1, 2]}
