format: 1
title: LEN5's line registers
topic: Named designs
level: 4
teaches: A line register serves a whole cache block, so fetch goes to the cache only when the PC leaves the line.
machine:
  preset: len5-fetch
  rob: 6
  frontEnd: {buffer: 4}
  caches: {instruction: {size: 32, blockSize: 8}}
syntax: riscv
program: |
  addi x5,x5,1
  addi x6,x6,2
  addi x7,x7,3
  addi x4,x4,4
questions:
  - {kind: next-cycle, cycle: 4, count: 2, ask: [line-registers]}
  - {kind: timing, columns: [fetch, dispatch], given: 1}
variants:
  registers: true
  settings: {caches.memory.cycles: [2, 3, 4]}
