import { expect, test } from 'vitest';
import { announcement } from './timer';

test('a screen reader hears only milestones', () => {
  const spoken = Array.from({ length: 121 }, (_, gone) => announcement(120 - gone, 120));
  expect([...new Set(spoken)]).toEqual([
    '',
    'Under 60 seconds left',
    'Under 30 seconds left',
    'Under 10 seconds left',
    'Time is up',
  ]);
  expect(announcement(20, 20)).toBe('');
});
