import { expect, test } from 'vitest';
import { GuestLimits } from '../account/guest-limits';
import { Services } from '../services';
import { createUser, testContext } from '../testing/context';
import { Pruning } from './pruning';
import { UNTRIED } from './standing';
import { writeStanding } from './store';
import { peek } from './testing/keys';

const DAY = 86_400_000;
const guest = (name, address = '192.0.2.1') => ({ kind: 'guest', id: `guest-${name}`, address });

test('fresh cookies share their network’s allowance, which spares accounts and other networks', async () => {
  const limits = new GuestLimits();
  for (let at = 0; at < 500; at++) await limits.spend(guest(at, `2001:db8::${at}`), 'duels');
  await expect(limits.spend(guest('next', '2001:db8:0:0:1:2:3:4'), 'duels')).rejects.toMatchObject({
    code: 'too-many',
  });
  await limits.spend(guest('next', '2001:db8:0:1::1'), 'duels');
  await limits.spend({ kind: 'user', id: 'ada' }, 'duels', 501);
});

test('long answers that use up a network’s allowance leave room for ordinary ones', async () => {
  const limits = new GuestLimits();
  const long = { cell: 'é'.repeat(25_000) };
  for (let at = 0; at < 399; at++) await limits.spendOnAnswer(guest(at), long);
  await expect(limits.spendOnAnswer(guest('next'), long)).rejects.toThrow('long answers');
  await limits.spendOnAnswer(guest('next'), { cell: '4' });
});

test('a flood of new guests pushes out only those who have nothing to show', async () => {
  const context = await testContext();
  const { db, clock } = context;
  for (const name of ['able', 'a', 'b', 'c']) {
    clock.advance(1000);
    await db.learner.create({ data: { id: `guest-${name}`, seenAt: clock.now() } });
  }
  await writeStanding(db, 'guest-able', 'counters', { ...UNTRIED, level: 1 });
  await new Pruning(context, 2).prune();
  expect((await db.learner.findMany()).map(({ id }) => id).sort()).toEqual(['guest-able', 'guest-b', 'guest-c']);
});

test('what guests abandon goes in time, and what an account did stays', async () => {
  const context = await testContext();
  const { db, clock } = context;
  const { problems, duels, pruning } = new Services(context);
  const user = await createUser(db, 'student');
  for (const actor of [guest('looked'), user]) await problems.next(actor, { skill: 'counters' });
  const { id, key } = await peek(db, await problems.next(guest('worked'), { skill: 'counters' }));
  await problems.answer(guest('worked'), id, key);
  await duels.open(guest('looked'), { topic: 'counters' });
  async function leftAfter(days) {
    clock.advance(days * DAY);
    await pruning.prune();
    return [(await db.learner.findMany()).map(({ id }) => id).sort(), await db.game.count()];
  }
  expect(await leftAfter(1)).toEqual([[user.id, 'guest-looked', 'guest-worked'], 1]);
  expect(await leftAfter(2)).toEqual([[user.id, 'guest-worked'], 0]);
  expect(await leftAfter(180)).toEqual([[user.id], 0]);
  expect(await db.practiceProblem.count()).toBe(1);
});
