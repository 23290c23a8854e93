format: 1
title: Tag, index and offset
topic: Pipeline arithmetic
level: 2
teaches: At a given size, more ways mean fewer sets, so bits move from the index to the tag.
machine: {preset: cache}
accesses: [0x1234]
questions:
  - kind: number
    formula: address-split
    values:
      addressBits: [16, 20, 32]
      cacheBytes: [1024, 2048]
      blockBytes: [16, 32]
      ways: [2, 1, 4]
      address: {from: 4660, to: 9000, step: 4}
