format: 1
title: Repairing the history
topic: The front end
level: 4
teaches: A history that takes each prediction at once is up to date for the next branch, but must be put right after a misprediction.
machine:
  preset: tomasulo-rob
  rob: 4
  recovery: {by: checkpoints, branches: 2}
  latency: {branch: 3}
  stations: [{name: Int, holds: [alu, branch], entries: 3}]
  predictor: {kind: global, indexBits: 0, historyBits: 2, counterBits: 2, initial: 1, initialHistory: 1, speculativeHistory: true}
program: |2
        BNEZ R1,Skip
        BEQZ R2,Skip
        ADDI R2,R2,#1
  Skip: ADDI R1,R1,#1
registers: {R1: 1, R2: 4}
questions:
  - {kind: recovery, ask: [predictor]}
variants:
  registers: true
  settings: {predictor.initial: [1, 0], predictor.initialHistory: [1, 0, 2, 3]}
