import { expect } from 'vitest';
import type { Client, Host } from './client';
import { answersTo } from './exercises';

const KEYS = answersTo().map(({ right }) => right);

/** Every third player is wrong. */
const isRight = (index: number) => index % 3 !== 2;

/**
 * Plays the open question with a fault in the middle of it: a third of the class has been acknowledged, a third has
 * just sent, and a third is yet to. Then everyone sends again, and every answer must have counted once.
 */
export async function playThrough(host: Host, players: Client[], fault: () => unknown) {
  const { id } = await host.until(({ phase }) => phase === 'question');
  await Promise.all(players.map((player) => player.until(({ turn }) => turn?.question === id)));
  const messages = players.map((player, index) => player.answerMessage(isRight(index) ? KEYS[id!]! : {}));
  const deliver = (from: number, to?: number) =>
    Promise.all(players.slice(from, to).map((player, index) => player.deliver(messages[from + index]!)));
  const third = players.length / 3;

  await deliver(0, third);
  const inFlight = deliver(third, 2 * third);
  await fault();
  await inFlight;
  // Those who were acknowledged never send again, so their answers must have outlived the fault.
  expect(await deliver(third)).toEqual(Array(2 * third).fill({ ok: true }));

  await host.until(({ phase, answered }) => phase === 'closed' && answered === players.length);
  await host.move('reveal');
  expect(host.view.reveal?.tally).toMatchObject({ answered: players.length, fullyCorrect: 2 * third });
  const views = await Promise.all(players.map((player) => player.until(({ reveal }) => reveal)));
  expect(views.map(({ standing }) => [standing?.answered, standing?.correct])).toEqual(
    players.map((_, index) => [id! + 1, isRight(index) ? id! + 1 : 0]),
  );
}
