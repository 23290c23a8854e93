format: 1
title: Finishing in order
topic: Speculation and recovery
level: 4
teaches: Holding back a short instruction until it would finish last makes exceptions precise with no buffer, at a cost in time.
machine:
  preset: tomasulo
  latency: {fmul: 6}
  selection: {resultShiftRegister: true}
program: |
  MUL.D F0,F2,F4
  ADD.D F6,F2,F4
  ADDI  R1,R1,#8
questions:
  - {kind: timing, given: 1}
variants:
  registers: true
  latency: {fmul: {from: 5, to: 9}}
