format: 1
title: A file of rename registers
topic: Register renaming
level: 3
teaches: Each pending write borrows a rename register, and the architectural register points to the newest.
machine:
  preset: rename-file
  renameRegisters: 3
  width: {dispatch: 2}
program: |
  R1 = R2 * R3
  R1 = R1 + R2
registers: {R2: 4, R3: 6}
questions:
  - {kind: next-cycle, cycle: {event: dispatch}, ask: [rename, stations]}
variants:
  registers: true
  values: {R2: {from: 2, to: 5}, R3: {from: 6, to: 9}}
