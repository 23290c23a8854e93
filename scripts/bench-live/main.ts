// A lecture hall that answers at the same instant, against the built server and against bare Socket.IO.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError, program } from 'commander';
import { openContext } from '@/server/context';
import { LIVE_LIMITS } from '@/server/live/protocol';
import { Services } from '@/server/services';
import { readSettings } from '@/server/settings';
import { withNewPostgresql } from '../cluster/postgresql';
import { freePort, stop, untilPrinted } from '../lib/processes';
import { ensureBuilt } from '../lib/setup.js';
import { playRounds, type RoundResult } from './hall';
import { otherWork } from './other-work';

const GIVE_UP_MS = 600_000;
const USUAL_TIMER = 10;
const OUTAGE_MS = 10_000;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= least && count <= most) return count;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const { players, busy, outage, json, ...given } = program
  .option('--players <count>', 'how many answer at once', wholeNumber(1, LIVE_LIMITS.players), 1000)
  .option('--timer <seconds>', 'give each question a timer, and spread the answers over it', wholeNumber(3, 60))
  .option('--busy', 'meanwhile edit, import a roster, open a gradebook and a report, regrade, and play the longest run')
  .option('--outage', 'run on a PostgreSQL server of its own, and stop that for 10 s in the second question')
  .option('--json', 'print only the figures')
  .parse()
  .opts<{ players: number; timer?: number; busy?: boolean; outage?: boolean; json?: boolean }>();
const timer = given.timer ?? (busy || outage ? USUAL_TIMER : undefined);

const tenths = (value: number): number => Math.round(value * 10) / 10;

function p99(times: readonly number[]): number {
  return tenths(times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.99) - 1] as number);
}

/** The peak where the system keeps it, and otherwise the present size. */
function rssMb({ pid }: ChildProcess): number {
  const status = `/proc/${pid}/status`;
  const peak = existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1] : undefined;
  return tenths(Number(peak ?? execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024);
}

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'nextcycle-bench-'));
const environment = {
  HOST: '127.0.0.1',
  NEXTCYCLE_DATA: folder,
  NEXTCYCLE_LOG: 'warn',
  DATABASE_URL: '',
  REDIS_URL: '',
  NEXTCYCLE_URL: '',
  NEXTCYCLE_SECRET: '',
};
const children: ChildProcess[] = [];
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
setTimeout(() => {
  throw new Error('The benchmark did not finish in ten minutes.');
}, GIVE_UP_MS);

async function start(...args: string[]): Promise<{ child: ChildProcess; url: string }> {
  const PORT = String(await freePort());
  const env = { ...process.env, ...environment, PORT };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  children.push(child);
  await untilPrinted(child, /running/);
  return { child, url: `http://127.0.0.1:${PORT}` };
}

/** The longest since it was last asked. */
async function gapMs(server: ChildProcess): Promise<number> {
  server.send('gap');
  return tenths((await once(server, 'message'))[0] as number);
}

async function measure(takeDatabaseAway?: (milliseconds: number) => Promise<void>): Promise<Record<string, unknown>> {
  const server = await start('--import', './scripts/bench-live/gap-probe.js', 'dist/nextcycle.js', 'serve');
  const bare = await start('scripts/bench-live/bare-server.js');
  const context = await openContext(readSettings(environment));
  const services = new Services(context);
  const jobs = busy ? await otherWork(context, services, server.url) : [];
  const gaps: Record<string, number> = {};
  async function work(): Promise<void> {
    await gapMs(server.child);
    for (const [name, run] of jobs) gaps[name] = await run().then(() => gapMs(server.child));
  }

  const meanwhile: Promise<unknown>[] = [];
  function onQuestion(round: number): void {
    if (round === 0) meanwhile.push(work());
    // It goes down with half of the time left, and stays down past the deadline.
    if (round === 1 && takeDatabaseAway)
      meanwhile.push(sleep(500 * (timer ?? 0)).then(() => takeDatabaseAway(OUTAGE_MS)));
  }
  const rounds: RoundResult[] = [];
  for await (const round of playRounds(context, services, {
    url: server.url,
    bareUrl: bare.url,
    players,
    timer,
    onQuestion,
  })) {
    const times = `p99 ${p99(round.acks)} ms (bare ${p99(round.bareAcks)} ms), reveal ${tenths(round.revealMs)} ms`;
    rounds.push(round);
    if (!json) console.log(`Round ${rounds.length}: ${times}, ${round.refused} refused`);
  }
  await Promise.all(meanwhile);
  const longestGapMs = Math.max(await gapMs(server.child), ...Object.values(gaps));
  const memory = rssMb(server.child);
  // The server gets no chance to write anything that it had not committed.
  await stop(server.child);
  const rows = await context.db.gameAnswer.findMany({
    where: { player: { game: { title: 'Benchmark' } } },
    select: { key: true },
  });
  const stored = new Set(rows.map(({ key }) => key));
  await context.db.$disconnect();
  return {
    players,
    ackP99Ms: p99(rounds.flatMap(({ acks }) => acks)),
    bareAckP99Ms: p99(rounds.flatMap(({ bareAcks }) => bareAcks)),
    revealMs: tenths(Math.max(...rounds.map(({ revealMs }) => revealMs))),
    medianRevealMs: tenths(rounds.map(({ revealMs }) => revealMs).sort((a, b) => a - b)[rounds.length >> 1] as number),
    lost: rounds.flatMap(({ keys }) => keys).filter((key) => !stored.has(key)).length,
    refused: rounds.reduce((sum, { refused }) => sum + refused, 0),
    givenBackSeconds: rounds.reduce((sum, { givenBackSeconds }) => sum + givenBackSeconds, 0),
    longestGapMs,
    ...(busy && { gapMsDuring: gaps }),
    rssMb: memory,
  };
}

const figures = outage
  ? await withNewPostgresql((url, takeAway) => {
      environment.DATABASE_URL = url;
      return measure(takeAway);
    })
  : await measure();
process.stdout.write(`${JSON.stringify(figures)}\n`, () => process.exit(figures.lost || figures.refused ? 1 : 0));
