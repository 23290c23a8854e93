format: 1
title: Passing a store
topic: Memory ordering
level: 2
teaches: A load may pass an older store to another address, but waits for one to its own.
machine:
  preset: tomasulo-rob
  latency: {fmul: 5}
program: |
  MUL.D F0,F2,F4
  S.D   F0,0(R1)
  L.D   F6,8(R1)
  L.D   F8,0(R1)
registers: {R1: 40, F2: 3, F4: 5}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result, commit], given: 1}
variants:
  registers: true
  latency: {fmul: {from: 5, to: 8}}
