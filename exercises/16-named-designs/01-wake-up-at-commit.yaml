format: 1
title: Waking at commit
topic: Named designs
level: 3
teaches: When values are broadcast only at commit, a consumer also waits for everything older than its producer.
machine: {preset: commit-wakeup, frontEnd: null}
program: |
  R1 = R2 * R3
  R4 = R2 + R3
  R5 = R4 + R2
  R6 = R1 * R2
questions:
  - {kind: timing, columns: [dispatch, executeStart, result, commit], given: 1}
variants:
  registers: true
  latency: {mul: [6, 7, 8], alu: [4, 3]}
