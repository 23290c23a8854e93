format: 1
title: How large is a predictor?
topic: Pipeline arithmetic
level: 3
teaches: Each bit of history doubles the counters, and local histories cost storage of their own.
machine:
  preset: predictor
  predictor: {kind: global, indexBits: 2, historyBits: 2}
branches: [T, N, T, N]
questions:
  - kind: number
    formula: predictor-size
    prompt: This predictor has one global history. How much storage does it need?
    values: {indexBits: [8, 6, 10], historyBits: [2, 3, 4], histories: 1, counterBits: 2}
  - kind: number
    formula: predictor-size
    prompt: This one has a table of local histories, which share their counters. How much does it need?
    values: {indexBits: 0, historyBits: [10, 8, 12], histories: [1024, 512, 256], counterBits: [2, 3]}
