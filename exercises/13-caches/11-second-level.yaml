format: 1
title: A second level
topic: Caches
level: 3
teaches: A block that the small first level has lost may still be in the second, at a fraction of memory's cost.
machine:
  preset: cache
  caches:
    data: {size: 32, blockSize: 16}
    second: {size: 64, blockSize: 16, cycles: 4}
    memory: {cycles: 20}
accesses: [0, 32, 4]
questions:
  - {kind: next-cycle, cycle: 2, count: 2}
variants:
  addresses: {from: 0, to: 320, step: 16}
  settings: {caches.memory.cycles: [20, 30, 40]}
