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
branches: [T, N, T, N, T, N]
questions:
  - {kind: next-cycle, cycle: 2, count: 4}
