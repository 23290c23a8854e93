format: 1
title: A tree in place of an order
topic: Caches
level: 4
teaches: Three bits only approximate the order of four ways, so pseudo-LRU may spare the least recently used block.
machine:
  preset: cache
  caches:
    data: {size: 64, blockSize: 16, ways: 4, replacement: pseudo-lru}
accesses: [0, 16, 32, 48, 0, 64]
questions:
  - {kind: next-cycle, cycle: 5, count: 2}
variants:
  addresses: {from: 0, to: 320, step: 16}
