format: 1
title: Guessing the next address
topic: Caches
level: 4
teaches: Once a load has repeated its stride, the block that it will want next can be fetched before it asks.
machine:
  preset: cache
  caches:
    data: {size: 128, blockSize: 16, prefetch: stride, strideEntries: 1}
accesses:
  - {address: 0, pc: 8}
  - {address: 48, pc: 8}
  - {address: 96, pc: 8}
  - {address: 144, pc: 8}
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 320, step: 16}
