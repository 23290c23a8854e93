format: 1
title: Misses in flight
topic: Caches
level: 4
teaches: An MSHR lets the cache go on during a miss. A second miss to the same block shares it, and others need their own.
machine:
  preset: cache
  accessesPerCycle: 1
  caches:
    data: {size: 64, blockSize: 16, mshrs: 2}
    memory: {cycles: 6}
accesses: [0, 8, 16, 32]
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 320, step: 16}
