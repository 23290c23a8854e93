format: 1
title: Bypassing without forwarding
topic: Memory ordering
level: 4
teaches: With no path from a store to a load, a load of the same address waits until the store has written memory.
machine:
  preset: tomasulo-rob
  latency: {fmul: 7}
  loadsAndStores: {passing: bypass}
program: |
  MUL.D F0,F2,F4
  S.D   F2,0(R1)
  L.D   F6,0(R1)
  L.D   F8,8(R1)
registers: {R1: 40, F2: 3, F4: 5}
questions:
  - {kind: timing, columns: [dispatch, executeStart, result, commit], given: 1}
variants:
  registers: true
  latency: {fmul: {from: 6, to: 9}}
