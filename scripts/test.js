import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from './lib/setup.js';
import { closingLine, countPlaywright, countVitest } from './lib/test-counts.js';

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'nextcycle-reports-'));

/**
 * @param {string} line A command that writes a JSON report to `file`.
 * @param {string} file
 */
function runForReport(line, file) {
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: file };
  const { status } = spawnSync(line, { stdio: 'inherit', shell: true, env });
  return { ok: status === 0, report: existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined };
}

const [unit, browser] = [join(folder, 'vitest.json'), join(folder, 'playwright.json')];
const counts = [
  countVitest(runForReport(`npx vitest run --reporter=default --reporter=json --outputFile.json="${unit}"`, unit)),
  countPlaywright(runForReport('npx playwright test --reporter=list,json', browser)),
];
rmSync(folder, { recursive: true });
console.log(`\n${closingLine(counts)}`);
process.exitCode = counts.some(({ failed }) => failed > 0) ? 1 : 0;
