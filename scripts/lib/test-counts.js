/** @typedef {{ passed: number, failed: number, skipped: number }} Counts */

/**
 * A runner can fail outside every test, as when a file does not load or the server does not start. That counts as one.
 * @param {boolean} ok
 * @returns {Counts}
 */
function counts(ok, passed = 0, failed = 0, skipped = 0) {
  return { passed, failed: ok ? failed : Math.max(failed, 1), skipped };
}

/** @param {{ ok: boolean, report?: Record<string, number> }} run */
export function countVitest({ ok, report = {} }) {
  return counts(ok, report.numPassedTests, report.numFailedTests, report.numPendingTests);
}

/** @param {{ ok: boolean, report?: { stats: Record<string, number> } }} run */
export function countPlaywright({ ok, report }) {
  return counts(ok, report?.stats.expected, report?.stats.unexpected, report?.stats.skipped);
}

/** @param {Counts[]} runs */
export function closingLine(runs) {
  /** @param {keyof Counts} kind */
  const total = (kind) => runs.reduce((sum, run) => sum + run[kind], 0);
  const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
  return `${total('passed')} passed, ${total('failed')} failed${skipped}`;
}
