import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { Refusal } from '../support/refusal';
import { testSite } from '../testing/site';
import { NotYet } from './rules/costly';
import { apply } from './rules/game';
import { scores } from './rules/scoring';
import { answersTo } from './testing/exercises';
import { testHall } from './testing/hall';
import { Table } from './testing/table';

/** Keeps one kind of work from the pool until it is let go. */
function holdBack({ pool }, work: string) {
  const run = pool.run.bind(pool);
  let release, reached;
  const gate = new Promise((resolve) => (release = resolve));
  const asked = new Promise((resolve) => (reached = resolve));
  pool.run = async (task, input, options) => {
    if (input.name === work) await (reached(), gate);
    return run(task, input, options);
  };
  return { asked, release };
}

test('a question’s clock starts only once its key has come from the pool', async () => {
  const { context, host, seat } = await testHall({ settings: { seconds: 10 } });
  const player = await seat('Ada');
  const key = holdBack(context, 'key');
  await host.move('start', 'close', 'reveal');
  const advancing = host.move('advance');
  await key.asked;
  await seat('Bo');
  context.clock.advance(60_000);
  key.release();
  await advancing;
  const { timer } = await player.until(({ turn }) => turn?.question === 1);
  expect(timer.deadline).toBe(+context.clock.now() + 10_000);
});

test('the front is told that a slow question is being prepared, until it opens or fails', async () => {
  const { context, host, seat } = await testHall();
  const player = await seat('Ada');
  const key = holdBack(context, 'key');
  await host.move('start', 'close', 'reveal');
  const advancing = host.move('advance');
  expect(await host.until(({ preparing }) => preparing)).toMatchObject({ phase: 'reveal', preparing: 'question' });
  key.release();
  await advancing;
  expect((await host.until(({ id }) => id === 1)).preparing).toBeNull();
  expect(await player.until(({ id }) => id === 1)).not.toHaveProperty('preparing');

  vi.spyOn(context.pool, 'run').mockImplementation(async () => {
    await host.until(({ preparing }) => preparing);
    throw new Refusal('unavailable', 'Too much to do.');
  });
  expect(await host.command({ type: 'ask', like: 0, cycle: 2 })).toMatchObject({ reason: 'unavailable' });
  await host.until(({ preparing }) => preparing === null);
});

test('a key that cannot be built is refused with its cause, and voiding its question gets past it', async () => {
  const { context, host, seat } = await testHall();
  await seat('Ada');
  const run = context.pool.run.bind(context.pool);
  let second;
  context.pool.run = async (task, input, options) => {
    if (input.name === 'key' && input.round === (second ??= input.round))
      throw new Refusal('too-large', 'It took over 120 s.');
    return run(task, input, options);
  };
  await host.move('start', 'close', 'reveal');
  const { message } = await host.command({ type: 'move', move: 'advance', step: host.view.step });
  expect(message).toMatch(/It took over 120 s\..*void it/);
  await host.command({ type: 'void', question: 1, voided: true });
  await host.move('advance');
  expect(host.view.id).toBe(2);
});

test('after a restart, the clock stands until the key has been built again', async () => {
  const { host, seat, site, context, code, connect } = await testHall({ settings: { seconds: 5 } });
  await host.move('start');
  const { cookie, view } = await seat('Ada');
  await site.stop();
  const startedAt = context.clock.now();
  context.clock.advance(10_000);
  await context.outages.record({ cause: 'down', startedAt, endedAt: context.clock.now() });
  const key = holdBack(context, 'key');
  const player = await connect({ cookie, url: (await testSite(context)).url });
  const joining = player.join(code);
  await key.asked;
  context.clock.advance(20_000);
  key.release();
  await joining;
  expect(player.view).toMatchObject({ phase: 'question', timer: { deadline: view.timer.deadline + 30_000 } });
});

test('answers are stored while the pool is behind, and the game ends with all of them marked', async () => {
  const { context, host, seat, id } = await testHall();
  const [ada, bo] = [await seat('Ada'), await seat('Bo'), await seat('Cy')];
  const grades = holdBack(context, 'grade');
  await host.move('start');
  await Promise.all([ada, bo].map((each) => each.until(({ turn }) => turn)));
  const [{ right }] = answersTo();
  expect([await ada.answer(right), await bo.answer({})]).toEqual([{ ok: true }, { ok: true }]);
  await host.until(({ answered }) => answered === 2);
  const ending = host.move('finish');
  await seat('Di');
  expect(await context.db.gameResult.count()).toBe(0);
  grades.release();
  await ending;
  const results = await context.db.gameResult.findMany({ where: { gameId: id }, orderBy: { seat: 'asc' } });
  expect(results.map(({ score }) => score)).toEqual([1, 0, 0, 0]);

  const { review } = await bo.send('game:review', { question: 0, answer: right });
  expect(review.grade.score).toBe(1);
  expect((await bo.send('game:review', { question: 0 })).review.grade.score).toBe(0);
});

test('a question that the host adds holds up no answer, and a pool that refuses it says so', async () => {
  const { context, host, seat } = await testHall();
  const ada = await seat('Ada');
  await host.move('start');
  await ada.until(({ turn }) => turn);
  const { questions } = host.view;
  const ask = holdBack(context, 'ask');
  const asking = host.command({ type: 'ask', like: 0, cycle: 1 });
  await ask.asked;
  expect(await ada.answer({})).toEqual({ ok: true });
  ask.release();
  expect(await asking).toEqual({ ok: true });
  await host.until((view) => view.questions.length === questions.length + 1);

  await setImmediate();
  vi.spyOn(context.pool, 'run').mockRejectedValue(new Refusal('unavailable', 'Too much to do.'));
  expect(await host.command({ type: 'ask', like: 0, cycle: 2 })).toMatchObject({ reason: 'unavailable' });
  vi.restoreAllMocks();
  expect(await host.command({ type: 'ask', like: 0, cycle: 2 })).toEqual({ ok: true });
});

test('a phone gets the diagram of a solution when it asks, and only once that is on show', async () => {
  const { host, seat } = await testHall();
  const ada = await seat('Ada');
  await host.move('start', 'close');
  expect(await ada.send('game:review', { question: 0 })).toMatchObject({ ok: false });
  await host.move('reveal');
  const { scene, ...rest } = host.view.reveal.solution;
  expect(scene.moves.length).toBeGreaterThan(0);
  expect((await ada.until(({ reveal }) => reveal)).reveal.solution).toEqual(rest);
  expect((await ada.send('game:review', { question: 0 })).review.solution.scene).toEqual(scene);
  expect(await ada.send('game:review', { question: 1 })).toMatchObject({ ok: false });
});

test('scores that are summed a part at a time follow each answer, mark and void', () => {
  const table = new Table();
  const seated = (seat) => ({ seat, identity: `${seat}`, name: `${seat}`, team: null, status: 'playing', history: [] });
  apply(table.game, { players: Array.from({ length: 10_000 }, (_, seat) => seated(seat)) });
  table.move('start');
  table.answer(true);
  table.move('close', 'reveal', 'advance');
  table.answer(true, true);
  table.move('close', 'reveal');
  table.game.takesTurns = true;
  expect(() => scores(table.game)).toThrow(NotYet);
  const correct = () =>
    scores(table.game)
      .slice(0, 3)
      .map((each) => each.correct);
  expect(correct()).toEqual([2, 1, 0]);
  table.command({ type: 'void', question: 1, voided: true });
  expect(correct()).toEqual([1, 0, 0]);
});
