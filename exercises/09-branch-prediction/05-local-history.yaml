format: 1
title: Learning a pattern
topic: Branch prediction
level: 3
teaches: A branch's own history picks its counter, so each place in a repeating pattern learns what comes next.
machine:
  preset: predictor
  predictor: {kind: local, counterBits: 2, initial: 1, indexBits: 0, historyBits: 2}
branches: [T, T, N, T, T, N, T, T, N]
questions:
  - {kind: branch-trace, given: 1}
variants:
  rotate: true
  addresses: {from: 0, to: 160, step: 4}
  settings: {predictor.initial: [1, 0, 2, 3]}
