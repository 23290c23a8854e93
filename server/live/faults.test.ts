import { expect, test } from 'vitest';
import { testContext } from '../testing/context';
import { testSite } from '../testing/site';
import { answersTo, SOURCES } from './testing/exercises';
import { openGame, testHall } from './testing/hall';
import { playThrough } from './testing/rounds';
import { sharedSite } from './testing/server-process';

const [{ right }] = answersTo();

test('a game carries on through SIGKILL and through every connection dropping, and each answer counts once', async () => {
  const { context, startServer } = await sharedSite();
  const server = await startServer();
  const game = await openGame(context, server.url, { settings: { seconds: 3600 } });
  const [host, players] = [await game.openHost(), await game.seatMany(30)];
  await host.move('start');

  await playThrough(host, players, async () => {
    const { timer } = host.view;
    await server.kill();
    await server.start();
    expect((await game.openHost()).view.timer).toEqual(timer);
  });
  await host.move('advance');
  await playThrough(host, players, () => [host, ...players].forEach(({ socket }) => socket.io.engine.close()));

  expect(await game.storedAnswers()).toHaveLength(60);
  expect(await context.db.gamePlayer.count()).toBe(30);
});

test('of answers that race a close from another server, exactly the acknowledged ones count', async () => {
  const context = await testContext();
  const [here, there] = [await testSite(context), await testSite(context)];
  const game = await openGame(context, here.url);
  const [host, players] = [await game.openHost(there.url), await game.seatMany(40, [here.url, there.url])];
  await host.move('start');
  await Promise.all(players.map((player) => player.until(({ turn }) => turn)));
  const messages = players.map((player) => player.answerMessage(right));

  const replies = [];
  let closing;
  for (const [index, player] of players.entries()) {
    if (index === 15) closing = Promise.all(replies.slice(0, 2)).then(() => host.move('close'));
    if (index === 38) await closing;
    replies.push(player.send('game:answer', messages[index]!));
    await new Promise(setImmediate);
  }
  const accepted = (await Promise.all(replies)).map(({ ok }) => ok);
  expect([...accepted.slice(0, 2), ...accepted.slice(38)]).toEqual([true, true, false, false]);

  const again = await Promise.all(players.map((player, index) => player.send('game:answer', messages[index]!)));
  expect(again.map(({ ok }) => ok)).toEqual(accepted);
  await host.move('reveal');
  const keys = messages.filter((_, index) => accepted[index]).map(({ key }) => key);
  expect((await game.storedAnswers()).map(({ key }) => key).sort()).toEqual(keys.sort());
  expect(host.view.reveal?.tally.answered).toBe(keys.length);
  const views = await Promise.all(players.map((player) => player.until(({ reveal }) => reveal)));
  expect(views.map(({ standing }) => standing?.points)).toEqual(accepted.map((ok) => (ok ? 1000 : 0)));
});

test('an answer that the database cannot take is not acknowledged, and counts once when it is sent again', async () => {
  const { host, seat, context, storedAnswers } = await testHall();
  await host.move('start');
  const player = await seat('Ada');
  const message = player.answerMessage(right);
  await context.db.$executeRaw`ALTER TABLE "GameAnswer" RENAME TO "Broken"`;
  expect(await player.send('game:answer', message)).toMatchObject({ ok: false, reason: 'unavailable' });
  await context.db.$executeRaw`ALTER TABLE "Broken" RENAME TO "GameAnswer"`;
  expect(await player.send('game:answer', message)).toEqual({ ok: true });
  await host.until(({ answered }) => answered === 1);
  expect(await storedAnswers()).toHaveLength(1);
});

test('the role of a teammate whose connection is gone for good is dealt again', async () => {
  const { host, seatMany, context } = await testHall({ settings: { mode: 'processor' }, length: 2 });
  const [stays, goes] = await seatMany(2);
  await host.move('start');
  const { turn } = await stays!.until((view) => view.turn);
  const lost = (await goes!.until((view) => view.turn)).turn!.parts;
  goes!.socket.disconnect();
  const passing = setInterval(() => context.clock.advance(2000), 50);
  await stays!.until((view) => view.turn?.parts === (turn!.parts | lost)).finally(() => clearInterval(passing));
  expect(host.view.phase).toBe('running');
});

test('answers sent while the database was away count once it is back, though the deadline had passed', async () => {
  const { host, seatMany, context, storedAnswers } = await testHall({ settings: { seconds: 5 } });
  const players = await seatMany(20);
  await host.move('start');
  await Promise.all(players.map((player) => player.until(({ turn }) => turn)));
  const messages = players.map((player) => player.answerMessage(right));
  const startedAt = context.clock.now();
  context.outages.follow(() => [{ cause: 'database', startedAt, endedAt: context.clock.now() }]);
  await context.db.$executeRaw`ALTER TABLE "Game" RENAME COLUMN "revision" TO "broken"`;
  expect(await players[0]!.send('game:answer', messages[0]!)).toMatchObject({ reason: 'unavailable' });
  context.clock.advance(10_000);
  await context.db.$executeRaw`ALTER TABLE "Game" RENAME COLUMN "broken" TO "revision"`;

  expect(await Promise.all(players.map((player, at) => player.deliver(messages[at]!)))).toEqual(
    Array(20).fill({ ok: true }),
  );
  expect(await storedAnswers()).toHaveLength(20);
  await host.until(({ givenBack }) => givenBack === 10);
});

test('a server that starts in the middle of a timed question gives the time back, and takes the answer', async () => {
  const { host, seat, site, context, code, connect, openHost } = await testHall({ settings: { seconds: 5 } });
  await host.move('start');
  const before = await seat('Ada');
  const { deadline } = before.view.timer;
  await site.stop();
  const startedAt = context.clock.now();
  context.clock.advance(10_000);
  await context.outages.record({ cause: 'down', startedAt, endedAt: context.clock.now() });

  const { url } = await testSite(context);
  const player = await connect({ cookie: before.cookie, url });
  expect(await player.join(code)).toEqual({ ok: true });
  expect(player.view.timer.deadline).toBe(deadline + 10_000);
  expect((await openHost(url)).view.givenBack).toBe(10);
  expect(await player.answer(right)).toEqual({ ok: true });
});

test.each(['websocket', 'polling'])(
  'over %s, an answer of 300 KB is refused by name, and the next is taken',
  async (transport) => {
    const { host, seat } = await testHall();
    await host.move('start');
    const player = await seat('Ada', { transport });
    expect(player.socket.io.engine.transport.name).toBe(transport);
    const refusal = { ok: false, reason: 'malformed', message: expect.stringMatching(/limit of \d+ KB/) };
    expect(await player.answer({ cell: 'x'.repeat(300_000) })).toMatchObject(refusal);
    expect(await player.answer({ ...Array(70_000).fill('') })).toMatchObject(refusal);
    expect(await player.answer(right)).toEqual({ ok: true });
  },
);

test('what guests store in a duel comes out of their network’s allowance', async () => {
  const { services, connect, context } = await testHall();
  const { code } = await services.games.openRace(
    { kind: 'guest', id: 'guest-a' },
    { title: 'Duel', files: [SOURCES[0].file] },
  );
  const player = await connect();
  await player.join(code, 'Ada');
  await player.send('game:act', { type: 'start' });
  await player.until(({ turn }) => turn);
  const neighbour = { kind: 'guest', id: 'guest-b', address: '127.0.0.1' };
  await services.games.needs.guests.spend(neighbour, 'largeAnswerBytes', 20_000_000);
  expect(await player.answer({ cell: 'x'.repeat(60_000) })).toMatchObject({
    message: expect.stringContaining('Sign in'),
  });
  expect(await player.answer(right)).toEqual({ ok: true });
  expect(await context.db.gameAnswer.count()).toBe(1);
});

test('every phone hears of a new name or a removal while the leaders show', async () => {
  const { host, seatMany } = await testHall();
  const [rude, other] = await seatMany(2);
  await host.move('start', 'close', 'reveal', 'show-leaders');
  await host.command({ type: 'rename', seat: rude!.view.me.seat, name: 'Polite' });
  await other!.until(({ leaders }) => leaders?.some(({ name }) => name === 'Polite'));
  await host.command({ type: 'remove', seat: rude!.view.me.seat });
  expect((await other!.until(({ leaders }) => leaders?.length === 1)).standing).toMatchObject({ rank: 1, of: 1 });
});
