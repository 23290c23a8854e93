format: 1
title: Cancelling by tag
topic: Speculation and recovery
level: 4
teaches: Each instruction carries the tags of the branches before it, so a misprediction cancels exactly those that carry its tag.
machine:
  preset: rename-file-rob
  width: {dispatch: 2}
  latency: {mul: 6, branch: 2}
  predictor: {kind: not-taken}
program: |2
        MUL  R2,R1,R1
        BNEZ R1,Skip
        ADDI R3,R2,#1
        ADDI R1,R2,#2
  Skip: ADDI R3,R1,#4
registers: {R1: 3}
questions:
  - {kind: events, cycle: {event: squash}, events: [dispatch, result, commit, squash]}
variants:
  registers: true
  values: {R1: {from: 2, to: 9}}
