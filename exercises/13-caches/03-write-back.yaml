format: 1
title: Dirty blocks
topic: Caches
level: 2
teaches: A write-back cache marks a block dirty when it is written, and writes memory only when that block is replaced.
machine:
  preset: cache
  caches:
    data: {size: 32, blockSize: 16, write: back}
accesses: [16, {address: 20, write: true}, 48, {address: 0, write: true}]
questions:
  - {kind: next-cycle, cycle: 2, count: 3}
variants:
  addresses: {from: 0, to: 320, step: 16}
