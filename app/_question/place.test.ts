import { expect, test } from 'vitest';
import { placesOf, spokenName } from './place';

test('a heading that is a sign is spoken by its meaning, and a numbered row by its heading', () => {
  const table = {
    id: 'rob',
    title: 'Reorder buffer',
    rowHeading: 'Entry',
    columns: [
      { id: 'tag', label: 'T', meaning: 'its tag' },
      { id: 'ready', label: '+', meaning: 'whether it is ready' },
    ],
    rows: [{ id: '2', label: '2', instruction: 'i4', marks: ['head'], cells: {} }],
  };
  expect(placesOf(table).map(spokenName)).toEqual([
    'Reorder buffer, Entry 2 (i4) head, T',
    'Reorder buffer, Entry 2 (i4) head, whether it is ready',
  ]);
});
