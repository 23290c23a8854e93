format: 1
title: One branch foretells another
topic: Branch prediction
level: 3
teaches: Global history lets a branch that follows another's lead be predicted, though alone it looks erratic.
machine:
  preset: predictor
  predictor: {kind: global, counterBits: 1, initial: 0, indexBits: 1, historyBits: 1}
branches:
  - {address: 0x10, taken: T}
  - {address: 0x14, taken: T}
  - {address: 0x10, taken: N}
  - {address: 0x14, taken: N}
  - {address: 0x10, taken: T}
  - {address: 0x14, taken: T}
  - {address: 0x10, taken: N}
  - {address: 0x14, taken: N}
questions:
  - {kind: branch-trace, given: 1}
variants:
  addresses: {from: 0, to: 160, step: 4}
  settings: {predictor.initial: [0, 1]}
