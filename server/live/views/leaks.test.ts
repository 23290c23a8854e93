import { expect, test } from 'vitest';
import type { View } from '../protocol';
import { CALL_CELL } from '../rules/branch-call';
import type { Round } from '../rules/round';
import type { Client } from '../testing/client';
import { answersTo } from '../testing/exercises';
import { testHall } from '../testing/hall';
import { leaksIn } from '../testing/secrets';
import { Table } from '../testing/table';
import type { ProjectorView } from './view';

async function watchedGame(options: Parameters<typeof testHall>[0]) {
  const hall = await testHall(options);
  const { id, code, context, connect, services, instructor } = hall;
  const rows = await context.db.gameQuestion.findMany({ orderBy: { number: 'asc' } });
  const rounds = rows.map(({ round }) => JSON.parse(round) as Round);
  const { projectorKey } = await services.games.card(instructor, id);
  const packets: string[] = [];
  const record = <Recorded extends Client<View>>(client: Recorded) => {
    client.socket.io.engine.on('data', (data) => packets.push(String(data)));
    return client;
  };
  const player = record(await connect());
  await player.join(code, 'Ada');

  /** All that has come over the wire, once a player and a projector have also joined afresh. */
  async function received() {
    await record(await connect(player)).join(code);
    await record(await connect<ProjectorView>()).watch(id, 'projector', projectorKey);
    return packets.join('\n');
  }
  return { ...hall, player, leaks: async (open: number) => leaksIn(await received(), rounds, open) };
}

test.each(['quiz', 'peer', 'teams'] as const)('%s sends no key and no later frame before the reveal', async (mode) => {
  const { host, player, leaks } = await watchedGame({ settings: { mode } });
  for (const question of [0, 1]) {
    await host.move(question === 0 ? 'start' : 'advance');
    await player.until(({ turn }) => turn);
    await player.answer({});
    await host.move('close', 'show-votes', 'revote', 'close', 'show-votes');
    expect(await leaks(question)).toEqual([]);
    await host.move('reveal');
    expect(await leaks(question)).not.toEqual([]);
    expect(await leaks(question + 1)).toEqual([]);
  }
});

test('a racer and the projector get nothing from a rival who is ahead', async () => {
  const { host, player, seat, leaks } = await watchedGame({ settings: { mode: 'race' } });
  await host.move('start');
  const rival = await seat('Bo');
  for (const [question, { right }] of answersTo().entries()) {
    await rival.until(({ turn }) => turn?.question === question);
    await rival.answer(right);
  }
  expect(await leaks(0)).toEqual([]);
  await player.answer({});
  expect(await leaks(0)).not.toEqual([]);
  expect(await leaks(1)).toEqual([]);
});

test('a member of a processor gets no key until the clock has ticked', async () => {
  const { host, player, seat, leaks } = await watchedGame({ settings: { mode: 'processor' }, length: 3 });
  const teammate = await seat('Bo');
  await host.move('start');
  await Promise.all([player, teammate].map((each) => each.until(({ turn }) => turn)));
  await player.answer({});
  expect(await leaks(0)).toEqual([]);
  await teammate.answer({});
  expect(await leaks(0)).not.toEqual([]);
  expect(await leaks(1)).toEqual([]);
});

test.each(['quiz', 'peer', 'teams', 'processor'] as const)(
  'in %s, no screen tells a right answer from a wrong one before the reveal',
  (mode) => {
    const [right, wrong] = [true, false].map((isRight) => {
      const table = new Table({ mode });
      table.join('Ada', 'Bo');
      table.move('start');
      table.answer(isRight);
      if (mode !== 'processor') table.move('close');
      return [{ ...table.player(0), answer: null }, table.player(1), table.projector];
    });
    expect(right).toEqual(wrong);
  },
);

test('the screens are the same whichever way this branch and the later ones go', () => {
  const [one, other] = [false, true].map((flipped) => {
    const table = new Table({ mode: 'predictor' });
    table.game.rounds.forEach((round, at, rounds) => {
      if (!flipped || !('call' in round)) return;
      const { scene, taken, predictions } = round.call;
      const call = {
        scene: at === 0 ? scene : { ...scene, past: [] },
        taken: !taken,
        predictions: predictions.map((each) => !each),
      };
      rounds[at] = { ...round, call };
    });
    table.join('Ada');
    table.move('start');
    table.send(0, { ...table.message(0, true), answer: { [CALL_CELL]: 'T' } });
    return [table.player(0), table.projector, table.host];
  });
  expect(one).toEqual(other);
});
