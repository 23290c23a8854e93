import { expect, test, vi } from 'vitest';
import { testContext } from '../testing/context';
import { Heartbeat } from './heartbeat';
import { Outages } from './outages';

async function site() {
  const context = await testContext();
  const origin = +context.clock.now();
  const at = (seconds) => new Date(origin + seconds * 1000);
  async function startProcess(several = false, start = (heartbeat) => heartbeat.beat()) {
    const outages = new Outages(context.db, context.clock);
    const settings = { ...context.settings, databaseUrl: several ? 'postgresql://shared' : undefined };
    const process = { leads: true };
    const heartbeat = new Heartbeat({ ...context, settings, outages, process });
    await start(heartbeat);
    const seen = () =>
      outages
        .between(at(0), at(1e6))
        .map(({ cause, startedAt, endedAt }) => [cause, (startedAt - origin) / 1000, (endedAt - origin) / 1000]);
    return { heartbeat, seen, process };
  }
  async function run(seconds, ...processes) {
    for (let second = 0; second < seconds; second++) {
      context.clock.advance(1000);
      for (const { heartbeat } of processes) await heartbeat.beat();
    }
  }
  return { ...context, at, startProcess, run };
}

test('a deadline moves by the outages that began before it, each counted once', async () => {
  const { outages, clock, at } = await site();
  for (const [from, to] of [
    [-5, 2],
    [10, 20],
    [15, 25],
    [70, 80],
    [95, 99],
  ]) {
    await outages.record({ cause: 'stalled', startedAt: at(from), endedAt: at(to) });
  }
  clock.set(at(100));
  expect(outages.lostMs(at(0), at(60))).toBe(17_000);
  // The 17 seconds carry the deadline into the outage at 70, but not as far as the one at 95.
  expect(outages.extend(at(0), at(60))).toEqual(at(87));
  expect(outages.extend(at(30), at(60))).toEqual(at(60));
});

test('a stall is known before any timer has run, and is stored', async () => {
  const { clock, startProcess, run, db } = await site();
  const server = await startProcess();
  await run(3, server);
  expect(server.seen()).toEqual([]);
  clock.advance(10_000);
  expect(server.seen()).toEqual([['stalled', 3, 13]]);
  await server.heartbeat.beat();
  await run(2, server);
  expect(server.seen()).toEqual([['stalled', 3, 13]]);
  expect(await db.outage.count()).toBe(1);
});

test('a server that was killed finds for how long it was down', async () => {
  const { clock, startProcess, run } = await site();
  await run(2, await startProcess());
  clock.advance(4000);
  const restarted = await startProcess();
  await run(20, restarted);
  expect(restarted.seen()).toEqual([['down', 2, 6]]);
});

test('a site is down until it can answer, and not only until its process starts', async () => {
  const { clock, startProcess, run } = await site();
  await run(2, await startProcess());
  clock.advance(4000);
  const restarted = await startProcess(false, (heartbeat) => heartbeat.whileOpening(() => run(3, { heartbeat })));
  await run(5, restarted);
  await restarted.heartbeat.stop();
  expect(restarted.seen()).toEqual([['down', 2, 9]]);
  expect((await startProcess()).seen()).toEqual([['down', 2, 9]]);
});

test('one process leads, and another does once it falls silent', async () => {
  const { startProcess, run } = await site();
  const both = [await startProcess(true), await startProcess(true)];
  await run(1, ...both);
  const followers = both.filter(({ process }) => !process.leads);
  expect(followers).toHaveLength(1);
  await run(3, ...followers);
  expect(followers[0].process.leads).toBe(true);
});

test('time without a database counts while it lasts', async () => {
  const { db, startProcess, run } = await site();
  const server = await startProcess();
  await run(2, server);
  const broken = vi.spyOn(db, '$transaction').mockRejectedValue(new Error('Connection terminated'));
  await run(9, server);
  expect(server.seen()).toEqual([['database', 2, 11]]);
  broken.mockRestore();
  await run(3, server);
  expect((await startProcess(true)).seen()).toEqual([['database', 2, 12]]);
});

test('a process learns that another is stalled, and waits only so long for one that has died', async () => {
  const { startProcess, run } = await site();
  const [first, second] = [await startProcess(true), await startProcess(true)];
  await run(2, first, second);
  await run(5, first);
  expect(first.seen()).toEqual([['stalled', 2, 7]]);
  await run(3, second, first);
  for (const { seen } of [first, second]) expect(seen()).toEqual([['stalled', 2, 8]]);
  await run(30, first);
  expect(first.seen().at(-1)).toEqual(['stalled', 10, 25]);
});

test('restarting one process of several is no outage', async () => {
  const { startProcess, run } = await site();
  const [first, second] = [await startProcess(true), await startProcess(true)];
  await second.heartbeat.stop();
  await run(20, first);
  const third = await startProcess(true);
  await run(2, first, third);
  expect([first.seen(), third.seen()]).toEqual([[], []]);
});
