import { setMaxListeners } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { bundle } from '@/scripts/lib/bundle';
import { inlinePool } from '../../testing/inline-pool';
import { divide, spin } from '../../testing/tasks';
import { packagePath } from '../package-path';
import { Pool } from './pool';
import { Threads } from './threads';

const pool = new Pool(2);
afterAll(() => pool.stop());

const newFlag = () => new Int32Array(new SharedArrayBuffer(4));

/** Resolves once the task is running on its thread. */
async function occupy(options = {}) {
  const flag = newFlag();
  let done;
  await new Promise((onProgress) => (done = pool.run(spin, flag, { onProgress, ...options })));
  return { done, release: () => Atomics.store(flag, 0, 1) };
}

test('tasks run on other threads, and their outputs keep the order of the inputs', async () => {
  const progress = [];
  const inputs = [2, 4, 6, 8, 10].map((dividend) => [dividend, 2]);
  const outputs = await pool.map(divide, inputs, { onProgress: (done, total) => progress.push(`${done}/${total}`) });
  expect(outputs.map(({ quotient }) => quotient)).toEqual([1, 2, 3, 4, 5]);
  expect(outputs.every(({ threadId }) => threadId > 0)).toBe(true);
  expect(progress).toEqual(['1/5', '2/5', '3/5', '4/5', '5/5']);
});

test('a refusal arrives whole, and a fault as an error', async () => {
  await expect(pool.run(divide, [1, 0])).rejects.toMatchObject({ name: 'Refusal', status: 400, field: 'divisor' });
  await expect(pool.run(divide, null)).rejects.toThrow(/iterable/);
  await expect(pool.run({ ...divide, name: 'testing/absent' }, [1, 1])).rejects.toThrow(/exports no task/);
});

test('urgent work passes long work, whose queue is bounded', async () => {
  const long = await occupy();
  const cancels = Array.from({ length: 200 }, () => new AbortController());
  const queued = Promise.allSettled(cancels.map(({ signal }) => pool.run(spin, newFlag(), { signal })));
  await expect(pool.run(spin, newFlag())).rejects.toMatchObject({ code: 'unavailable' });
  expect(await pool.run(divide, [6, 3])).toMatchObject({ quotient: 2 });
  for (const cancel of cancels) cancel.abort();
  expect((await queued).every(({ status }) => status === 'rejected')).toBe(true);
  long.release();
  await long.done;
});

test('one owner who holds every thread and fills both queues keeps nobody else waiting', async () => {
  const held = [await occupy({ owner: 'Mal' }), await occupy({ owner: 'Mal', urgent: true })];
  const cancel = new AbortController();
  setMaxListeners(0, cancel.signal);
  const more = (urgent) => pool.onBehalfOf('Mal', () => pool.run(spin, newFlag(), { urgent, signal: cancel.signal }));
  const queued = Promise.allSettled([more(true), ...Array.from({ length: 200 }, () => more(false))]);
  await expect(more(false)).rejects.toMatchObject({ code: 'unavailable' });
  const others = [true, false].map((urgent) => pool.run(divide, [6, 3], { owner: 'Ada', urgent }));
  expect(await Promise.all(others)).toMatchObject([{ quotient: 2 }, { quotient: 2 }]);
  cancel.abort();
  await queued;
  for (const { release } of held) release();
  await Promise.all(held.map(({ done }) => done));
});

test('piecemeal work borrows the core that is kept for urgent work, and gives it back', async () => {
  const begun = [];
  const held = new Pool(2, {
    run: ({ input }) => new Promise((resolve) => begun.push({ input, end: () => resolve({ output: input }) })),
    async stop() {},
  });
  const names = () => begun.map(({ input }) => input);
  const pieces = ['a', 'b', 'c', 'd'].map((name) => held.run({ ...spin, piecemeal: true }, name));
  expect(names()).toEqual(['a', 'b']);
  const urgent = held.run(divide, 'urgent');
  expect(names()).toEqual(['a', 'b', 'urgent']);
  for (const { end } of begun) end();
  await Promise.all([pieces[0], pieces[1], urgent]);
  await setImmediate();
  expect(names()).toEqual(['a', 'b', 'urgent', 'c']);
});

test('owners take turns', async () => {
  const inline = inlinePool();
  const order = [];
  const run = (owner) => inline.run(divide, [1, 1], { owner, urgent: false }).then(() => order.push(owner));
  await Promise.all(['Mal', 'Mal', 'Mal', 'Mal', 'Ada', 'Ada'].map(run));
  expect(order).toEqual(['Mal', 'Mal', 'Ada', 'Mal', 'Ada', 'Mal']);
});

test('a task that never ends is stopped by its time limit or by cancelling, and its thread is replaced', async () => {
  await expect(pool.run({ ...spin, seconds: 0.05 }, newFlag())).rejects.toThrow('Spinning took over 0.05 s');
  const cancel = new AbortController();
  const { done } = await occupy({ signal: cancel.signal });
  cancel.abort(new Error('The page was closed.'));
  await expect(done).rejects.toThrow('The page was closed.');
  expect(await pool.run(divide, [6, 2], { urgent: false })).toMatchObject({ quotient: 3 });
});

test('the bundle finds its tasks', async () => {
  // Inside the package, so that the bundle finds its dependencies.
  mkdirSync(packagePath('.cache'), { recursive: true });
  const folder = mkdtempSync(packagePath('.cache', 'pool-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await bundle({}, folder);
  const bundled = new Pool(2, new Threads(2, pathToFileURL(join(folder, 'thread.js'))));
  expect(await bundled.run(divide, [9, 3])).toMatchObject({ quotient: 3 });
  await bundled.stop();
  await expect(bundled.run(divide, [9, 3])).rejects.toMatchObject({ code: 'unavailable' });
});
