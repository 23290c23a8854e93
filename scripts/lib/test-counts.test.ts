import { expect, test } from 'vitest';
import { closingLine, countPlaywright, countVitest } from './test-counts.js';

const unit = countVitest({ ok: true, report: { numPassedTests: 7, numFailedTests: 0, numPendingTests: 0 } });

test.each([
  [{ ok: true, report: { stats: { expected: 3, unexpected: 0, skipped: 0 } } }, '10 passed, 0 failed'],
  [{ ok: false, report: { stats: { expected: 1, unexpected: 2, skipped: 4 } } }, '8 passed, 2 failed, 4 skipped'],
  [{ ok: false }, '7 passed, 1 failed'],
])('both runners are summed, and one that broke down is a failure: %j', (run, line) => {
  expect(closingLine([unit, countPlaywright(run)])).toBe(line);
});
