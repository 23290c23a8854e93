import { expect, test } from 'vitest';
import { nextPath } from './next-path';

test('a path on this site is kept', () => {
  expect(nextPath('/courses/7?tab=grades')).toBe('/courses/7?tab=grades');
});

test.each([
  'https://other.invalid',
  '//other.invalid',
  '/\\other.invalid',
  '/\t/other.invalid',
  '/.//other.invalid',
  '',
  undefined,
  [['/a']],
])('%j leads home', (given) => expect(nextPath(given)).toBe('/'));
