format: 1
title: Writing through
topic: Caches
level: 2
teaches: A write-through cache with no write allocation does not fetch a block for a write, so the next read still misses.
machine:
  preset: cache
  caches:
    data: {size: 32, blockSize: 16, write: through}
accesses: [{address: 20, write: true}, 24, {address: 16, write: true}]
questions:
  - {kind: next-cycle, count: 3}
variants:
  addresses: {from: 0, to: 320, step: 16}
