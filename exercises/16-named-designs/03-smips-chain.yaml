format: 1
title: One in three on SMIPS
topic: Named designs
level: 4
teaches: With select, execute and update in separate cycles and no bypass, a dependent chain runs at an IPC of 1/3.
machine:
  preset: smips
  frontEnd: null
  renameRegisters: 4
syntax: mips
program: |
  addiu $8,$8,1
  addu  $9,$8,$8
  addiu $10,$10,4
  addu  $8,$9,$10
questions:
  - {kind: timing, columns: [dispatch, issue, result, commit], given: 1}
variants:
  registers: true
  order: true
  settings: {timing.firstDispatch: [1, 2, 3]}
