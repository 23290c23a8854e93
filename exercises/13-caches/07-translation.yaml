format: 1
title: The TLB comes first
topic: Caches
level: 3
teaches: The TLB caches pages as the cache does blocks, and the cache sees only the physical address.
machine:
  preset: cache
  caches:
    data: {size: 32, blockSize: 16}
    tlb: {entries: 2, pageSize: 256, pages: {0: 3, 1: 7, 2: 4}}
accesses: [16, 32, 272, 528]
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 208, step: 16}
