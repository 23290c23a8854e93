format: 1
title: Choosing between predictors
topic: Branch prediction
level: 4
teaches: Both predictors always learn, but the chooser moves only when one of them was right and the other wrong.
machine:
  preset: predictor
  predictor:
    kind: tournament
    counterBits: 2
    initial: 1
    indexBits: 0
    components: [{kind: bimodal}, {kind: global, historyBits: 1}]
    chooser: {initial: 1}
branches: [N, T, N, T, N, T]
questions:
  - {kind: next-cycle, cycle: 3, count: 3}
variants:
  rotate: true
  addresses: {from: 0, to: 160, step: 4}
  settings: {predictor.initial: [1, 2], predictor.chooser.initial: [1, 0]}
