format: 1
title: Three predictors vote
topic: Named designs
level: 4
teaches: The majority decides, and all three learn from the outcome, whichever way they voted.
machine:
  preset: predictor
  predictor:
    kind: vote
    counterBits: 2
    initial: 1
    indexBits: 0
    components: [{kind: bimodal}, {kind: global, historyBits: 1}, {kind: local, historyBits: 2}]
branches: [T, T, N, T, T]
questions:
  - {kind: next-cycle, cycle: 3, count: 2}
variants:
  rotate: true
  addresses: {from: 0, to: 160, step: 4}
  settings: {predictor.initial: [1, 2]}
