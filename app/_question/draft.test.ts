import { expect, test } from 'vitest';
import { withText } from './draft';
import { placeOf } from './place';

const NOTHING = { answer: {}, refused: {} };
const ID = 'stations.Add1.x';

function place(column, shown = '') {
  const row = { id: 'Add1', label: 'Add1', cells: { x: shown } };
  return placeOf({ id: 'stations' }, row, { id: 'x', label: 'X', meaning: '', ...column });
}

const tag = place({ type: 'tag', choices: ['p3', 'p7', 'p12'] }, 'p3');

test('an answer holds a changed cell in its one spelling, and drops it when it is put back', () => {
  const changed = withText(NOTHING, tag, ' PR7', 'change');
  expect(changed.answer).toEqual({ [ID]: 'p7' });
  expect(withText(changed, tag, 'P3', 'change')).toEqual(NOTHING);
});

test('text that a cell cannot hold is kept out of the answer, until it is mended', () => {
  const refused = withText({ answer: { [ID]: 'p7' }, refused: {} }, tag, 'p1', 'change');
  expect(refused).toEqual({ answer: {}, refused: { [ID]: 'p1' } });
  expect(withText(refused, tag, 'p12', 'change')).toEqual({ answer: { [ID]: 'p12' }, refused: {} });
});

test('the start of a word is enough when it begins only one choice', () => {
  const state = place({ type: 'choice', choices: ['Execute', 'Exception', 'Commit'] });
  expect(withText(NOTHING, state, 'co', 'change').answer).toEqual({ [ID]: 'Commit' });
  expect(withText(NOTHING, state, 'ex', 'change').refused).toEqual({ [ID]: 'ex' });
});

test('a 0 in an empty bit is no change, but it is an entry in a table to fill in', () => {
  expect(withText(NOTHING, place({ type: 'bit' }), '0', 'change').answer).toEqual({});
  expect(withText(NOTHING, place({ type: 'bit' }), '0', 'fill').answer).toEqual({ [ID]: '0' });
});
