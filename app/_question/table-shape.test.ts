import { expect, test } from 'vitest';
import { firstRows } from './table-shape';

function table(length, rowAt = () => ({})) {
  return { rows: Array.from({ length }, (_, at) => ({ id: String(at), cells: { busy: '0' }, ...rowAt(at) })) };
}

const none = () => false;

test('a long queue is drawn as far as it is used, with room to grow', () => {
  const queue = table(64, (at) => at === 3 && { marks: ['tail'] });
  expect(firstRows(queue, none)).toHaveLength(3 + 8);
  queue.rows[40].cells = { busy: '1' };
  expect(firstRows(queue, none)).toHaveLength(41);
});

test('a table with no pointer is drawn whole, since any row may be the next to change', () => {
  expect(firstRows(table(64), none)).toHaveLength(64);
});

test('a row with a changed or wrong cell is never left off', () => {
  expect(firstRows(table(1000), ({ id }) => id === '700').at(-1).id).toBe('700');
});
