// Run by `npm run test:cluster`, which provides PostgreSQL.
import { type ChildProcess, spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, stop, untilPrinted } from '@/scripts/lib/processes';
import { openGame } from './hall';
import { playThrough } from './rounds';
import { sharedSite } from './server-process';

/** Where the adapter carries what one process says to the others. */
const CHANNEL = 'socket.io#/#';

async function startRedis(port: number): Promise<ChildProcess> {
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], { cwd: tmpdir() });
  onTestFinished(() => stop(redis));
  await untilPrinted(redis, /Ready to accept connections/);
  return redis;
}

test('two processes serve one game while Redis restarts and while one of them is killed', async () => {
  expect(process.env.TEST_DATABASE_URL).toMatch(/^postgres/);
  const port = await freePort();
  const redis = await startRedis(port);
  const { context, startServer } = await sharedSite(`redis://127.0.0.1:${port}`);
  const [first, second] = await Promise.all([startServer(), startServer()]);
  const game = await openGame(context, first.url);
  const [host, players] = [await game.openHost(), await game.seatMany(60, [first.url, second.url])];
  await host.move('start');

  // The whole of this question, its reveal included, is played with Redis down.
  await playThrough(host, players, () => stop(redis));
  await startRedis(port);
  const listener = new Redis(port, '127.0.0.1');
  onTestFinished(() => listener.disconnect());
  const announced = new Promise((resolve) => listener.on('message', (_channel, message) => resolve(message)));
  await expect.poll(() => listener.pubsub('NUMSUB', CHANNEL), { timeout: 60_000 }).toEqual([CHANNEL, 2]);
  await listener.subscribe(CHANNEL);

  await host.move('advance');
  await playThrough(host, players, async () => {
    await first.kill();
    // As a load balancer would, send whoever reconnects to the process that is left.
    for (const { socket } of [host, ...players]) Object.assign(socket.io, { uri: second.url });
  });

  await first.start();
  const elsewhere = await game.openHost(first.url);
  await elsewhere.move('advance');
  await playThrough(elsewhere, players, () => undefined);
  await elsewhere.move('advance');
  await Promise.all(
    [host, ...players].map((client) => client.until(({ phase }: { phase: string }) => phase === 'podium')),
  );
  expect(await game.storedAnswers()).toHaveLength(180);

  expect(await announced).toContain(game.id);
});
