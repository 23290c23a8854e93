import { expect, test } from 'vitest';
import { CLIENT_EVENTS } from '../protocol';
import { Table } from '../testing/table';
import { generatedName } from './names';
import { join } from './seats';

function knock(table: Table, identity: string, name?: string, member = false) {
  table.run(join(table.game, { identity, userId: member ? identity : null, member }, name, table.now));
}

test('a latecomer gets the open question', () => {
  const table = new Table();
  table.join('Ada');
  table.move('start');
  expect(table.player(table.join('Bo')).turn).toMatchObject({ question: 0 });
});

test('names are labels: one that looks like a number or a property gets no favour', () => {
  const table = new Table();
  table.join('4242', '__proto__', 'Ada');
  table.move('start');
  table.answer(false, false, true);
  table.move('close', 'reveal', 'show-leaders');
  expect(table.projector.leaders?.map(({ name, rank }) => [name, rank])).toEqual([
    ['Ada', 1],
    ['4242', 2],
    ['__proto__', 2],
  ]);
});

test('typing the nickname of a classmate does not take their seat', () => {
  const table = new Table();
  table.join('Ada');
  expect(() => knock(table, 'another', 'ADA')).toThrow('already called');
});

test.each([
  ['  Ada \n Lovelace ', 'Ada Lovelace'],
  ['\u202eadA\u0000', 'adA'],
  ['<b>李雷</b> 👩‍💻', '<b>李雷</b> 👩‍💻'],
  ['\u200b\u3164 ', undefined],
  ['x'.repeat(25), undefined],
])('the nickname %j is read as %j', (typed, name) => {
  expect(CLIENT_EVENTS['game:join'].safeParse({ code: 'BCDFGH', name: typed }).data?.name).toBe(name);
});

test('renaming, removing and banning are separate, and none loses a point', () => {
  const table = new Table();
  table.join('Rude');
  table.move('start');
  table.answer(true);
  table.move('close', 'reveal');
  table.command({ type: 'rename', seat: 0, name: 'Polite' });
  table.command({ type: 'remove', seat: 0 });
  knock(table, 'Rude');
  expect(table.player(0)).toMatchObject({ me: { name: 'Polite', status: 'removed' }, question: null, reveal: null });
  table.act(0, { type: 'return' });
  expect(table.points()).toEqual([1000]);

  table.command({ type: 'ban', seat: 0 });
  expect(() => table.act(0, { type: 'leave' })).toThrow('removed you');
  expect(() => table.act(0, { type: 'return' })).toThrow('Only the host');
  table.command({ type: 'readmit', seat: 0 });
  expect(table.points()).toEqual([1000]);
});

test('a locked room keeps out newcomers but not those who have a seat', () => {
  const table = new Table();
  table.join('Ada');
  table.command({ type: 'set', setting: 'locked', value: true });
  expect(() => table.join('Bo')).toThrow('locked');
  expect(table.join('Ada')).toBe(0);
});

test('requiring sign-in keeps out guests', () => {
  const table = new Table({ signInRequired: true });
  expect(() => knock(table, 'guest', 'Ada')).toThrow('Sign in');
  knock(table, 'student', 'Ada', true);
  expect(table.host.playing).toBe(1);
});

test('generated nicknames hide the typed ones, ask for none, and never repeat in a full room', () => {
  const table = new Table();
  table.join('Rude');
  table.command({ type: 'set', setting: 'generatedNames', value: true });
  knock(table, 'guest');
  expect(JSON.stringify([table.projector, table.player(0), table.player(1)])).not.toContain('Rude');
  expect(new Set(Array.from({ length: 10_000 }, (_, seat) => generatedName(table.game, seat))).size).toBe(10_000);
});

test('a room holds 10,000 players', () => {
  const table = new Table();
  const [first] = join(table.game, { identity: 'first', userId: null, member: false }, 'Ada', table.now).players!;
  table.run({
    players: Array.from({ length: 9999 }, (_, seat) => ({ ...first!, seat, identity: `${seat}`, name: `${seat}` })),
  });
  table.join('Last');
  expect(() => table.join('One more')).toThrow('10,000');
});
