format: 1
title: A second chance for victims
topic: Caches
level: 3
teaches: A small victim cache turns the conflict misses of a direct-mapped cache into swaps.
machine:
  preset: cache
  caches:
    data: {size: 32, blockSize: 16, victims: 2}
accesses: [0, 32, 4, 64]
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 320, step: 16}
