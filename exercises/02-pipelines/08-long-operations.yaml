format: 1
title: Operations that take longer
topic: In-order pipelines
level: 4
teaches: Once latencies differ, results can finish out of order, and even an in-order pipeline must guard against WAW.
machine:
  preset: five-stage
  latency: {fmul: 5, fadd: 2}
  units:
    - {name: Mult, runs: [fmul]}
    - {name: Add, runs: [fadd], pipelined: false}
program: |
  MUL.D F0,F2,F4
  ADD.D F0,F2,F6
  SUB.D F8,F2,F6
questions:
  - {kind: timing, columns: [executeStart, result], given: 1}
variants:
  registers: true
  latency: {fmul: [5, 6, 7], fadd: [2, 3]}
