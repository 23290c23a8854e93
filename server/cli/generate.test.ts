import { expect, test } from 'vitest';
import { SKILLS } from '../practice/skills';
import { nextcycle } from './testing/command';

test('skills prints a line for each, with its id and title alone', () => {
  expect(nextcycle(['skills', '--json']).jsonLines()).toEqual(SKILLS.map(({ id, title }) => ({ id, title })));
});

test('a generated file passes check, and its key earns full marks', () => {
  const files = { 'made.yaml': nextcycle(['generate', 'r10k-dispatch', '--seed', '7']).stdout };
  expect(nextcycle(['check', 'made.yaml'], files).status).toBe(0);
  const key = nextcycle(['key', 'made.yaml', '--seed', '3', '--json'], files).stdout;
  const graded = nextcycle(['grade', 'made.yaml', 'key.json', '--seed', '3', '--json'], { ...files, 'key.json': key });
  expect(graded.jsonLines()).toMatchObject([{ score: 1 }]);
});

test('an unknown skill is refused, with the nearest name', () => {
  const { status, stderr } = nextcycle(['generate', 'gshar']);
  expect(status).toBe(1);
  expect(stderr).toContain('Did you mean "gshare"?');
});
