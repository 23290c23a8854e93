format: 1
title: Two branches, one counter
topic: Branch prediction
level: 2
teaches: A table with no tags lets branches whose index bits agree undo each other's training.
machine:
  preset: predictor
  predictor: {kind: bimodal, counterBits: 2, initial: 1, indexBits: 2}
branches:
  - {address: 0x04, taken: T}
  - {address: 0x08, taken: T}
  - {address: 0x14, taken: N}
  - {address: 0x04, taken: T}
  - {address: 0x08, taken: T}
  - {address: 0x14, taken: N}
questions:
  - {kind: branch-trace}
variants:
  addresses: {from: 0, to: 160, step: 4}
  rotate: true
  settings: {predictor.initial: [1, 2]}
