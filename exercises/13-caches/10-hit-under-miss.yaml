format: 1
title: Working under a miss
topic: Caches
level: 4
teaches: With a non-blocking cache, a load that misses holds up only its own consumers, and a second miss can overlap it.
machine:
  preset: tomasulo-rob
  caches:
    data: {size: 64, blockSize: 16, mshrs: 2}
    memory: {cycles: 8}
program: |
  LW  R2,0(R1)
  LW  R3,16(R1)
  ADD R4,R1,R1
  ADD R5,R2,R3
questions:
  - {kind: timing, columns: [dispatch, executeStart, result], given: 1}
variants:
  registers: true
  settings: {caches.memory.cycles: {from: 6, to: 12}}
