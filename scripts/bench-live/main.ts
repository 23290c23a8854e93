// A lecture hall that answers at the same instant, against the built server and against bare Socket.IO.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InvalidArgumentError, program } from 'commander';
import { openContext } from '@/server/context';
import { LIVE_LIMITS } from '@/server/live/protocol';
import { readSettings } from '@/server/settings';
import { freePort, stop, untilPrinted } from '../lib/processes';
import { ensureBuilt } from '../lib/setup.js';
import { playRounds, type RoundResult } from './hall';

const GIVE_UP_MS = 600_000;

function playerCount(text: string): number {
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= LIVE_LIMITS.players) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${LIVE_LIMITS.players}.`);
}

const { players, json } = program
  .option('--players <count>', 'how many answer at once', playerCount, 1000)
  .option('--json', 'print only the figures')
  .parse()
  .opts<{ players: number; json?: boolean }>();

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
  const child = spawn(process.execPath, args, { env: { ...process.env, ...environment, PORT } });
  children.push(child);
  await untilPrinted(child, /running/);
  return { child, url: `http://127.0.0.1:${PORT}` };
}

const server = await start('dist/nextcycle.js', 'serve');
const bare = await start('scripts/bench-live/bare-server.js');
const context = await openContext(readSettings(environment));

const rounds: RoundResult[] = [];
for await (const round of playRounds(context, server.url, bare.url, players)) {
  const times = `p99 ${p99(round.acks)} ms (bare ${p99(round.bareAcks)} ms), reveal ${tenths(round.revealMs)} ms`;
  rounds.push(round);
  if (!json) console.log(`Round ${rounds.length}: ${times}`);
}
const memory = rssMb(server.child);
// The server gets no chance to write anything that it had not committed.
await stop(server.child);
const stored = new Set((await context.db.gameAnswer.findMany({ select: { key: true } })).map(({ key }) => key));
const figures = {
  players,
  ackP99Ms: p99(rounds.flatMap(({ acks }) => acks)),
  bareAckP99Ms: p99(rounds.flatMap(({ bareAcks }) => bareAcks)),
  revealMs: tenths(Math.max(...rounds.map(({ revealMs }) => revealMs))),
  lost: rounds.flatMap(({ keys }) => keys).filter((key) => !stored.has(key)).length,
  rssMb: memory,
};
await context.db.$disconnect();
process.stdout.write(`${JSON.stringify(figures)}\n`, () => process.exit(figures.lost === 0 ? 0 : 1));
