// A hall that sits one exam up to one deadline, against the built server and against bare HTTP.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InvalidArgumentError, program } from 'commander';
import { openContext } from '@/server/context';
import { readSettings } from '@/server/settings';
import { withNewPostgresql } from '../cluster/postgresql';
import { freePort, stop, untilPrinted } from '../lib/processes';
import { ensureBuilt } from '../lib/setup.js';
import { countLost, countVariants, playExam } from './hall';

const GIVE_UP_MS = 600_000;

function upTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

const { students, processes, notice, postgresql, json } = program
  .option('--students <count>', 'how many sit the exam', upTo(5_000), 1_000)
  .option('--processes <count>', 'how many servers share them, which takes PostgreSQL', upTo(8), 1)
  .option('--notice <seconds>', 'how long before it begins it is set, for the server to draw variants', upTo(300), 30)
  .option('--postgresql', 'start a PostgreSQL server for it, in place of SQLite')
  .option('--json', 'print only the figures, as JSON')
  .parse()
  .opts<{ students: number; processes: number; notice: number; postgresql?: boolean; json?: boolean }>();

function percentile(times: readonly number[], share: number): number {
  return Math.round(times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1] ?? 0);
}

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'nextcycle-bench-'));
const children: ChildProcess[] = [];
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
setTimeout(() => {
  throw new Error('The benchmark did not finish in ten minutes.');
}, GIVE_UP_MS);

async function measure(DATABASE_URL: string): Promise<Record<string, string | number>> {
  const blank = { REDIS_URL: '', NEXTCYCLE_URL: '', NEXTCYCLE_SECRET: '' };
  const environment = { ...blank, HOST: '127.0.0.1', NEXTCYCLE_DATA: folder, NEXTCYCLE_LOG: 'error', DATABASE_URL };
  const context = await openContext(readSettings(environment));
  let logged = 0;

  async function start(...args: string[]): Promise<string> {
    const PORT = String(await freePort());
    const child = spawn(process.execPath, args, { env: { ...process.env, ...environment, PORT } });
    children.push(child);
    await untilPrinted(child, /running/);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        logged += 1;
        process.stderr.write(chunk);
      });
    }
    return `http://127.0.0.1:${PORT}`;
  }

  const urls = [];
  while (urls.length < processes) urls.push(await start('dist/nextcycle.js', 'serve'));
  const { exam, bare, handInMs, diagnosedMs } = await playExam(
    context,
    urls,
    await start('scripts/bench-exam/bare-server.js'),
    students,
    notice * 1000,
  );
  // The servers get no chance to write anything that they had not committed.
  await Promise.all(children.map((child) => stop(child)));
  const { _max } = await context.db.attempt.aggregate({ _max: { givenBackSeconds: true } });
  const figures = {
    students,
    processes,
    database: DATABASE_URL ? 'PostgreSQL' : 'SQLite',
    beginP99Ms: percentile(exam.beginMs, 0.99),
    edits: exam.made.length,
    saveMedianMs: percentile(exam.saveMs, 0.5),
    saveP99Ms: percentile(exam.saveMs, 0.99),
    bareSaveP99Ms: percentile(bare.saveMs, 0.99),
    handInMs,
    diagnosedMs,
    lost: await countLost(context, exam),
    errors: exam.errors + logged,
    givenBackSeconds: _max.givenBackSeconds ?? 0,
    variants: await countVariants(context),
    kilobytesEach: Math.round(exam.bytes / students / 1024),
  };
  await context.db.$disconnect();
  return figures;
}

const figures = await (postgresql || processes > 1 ? withNewPostgresql(measure, { durable: true }) : measure(''));
if (!json) console.table(figures);
process.stdout.write(json ? `${JSON.stringify(figures)}\n` : '', () => process.exit(figures.lost === 0 ? 0 : 1));
