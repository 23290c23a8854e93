import { describe, expect, test } from 'vitest';
import { SKILLS } from './skills';
import { SimulatedLearner } from './testing/simulated-learner';

const SEEDS = Array.from({ length: 200 }, (_, seed) => seed);

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

describe('with simulated learners (not people)', () => {
  test.each([600, 800, 1000, 1200, 1400])('a rating settles near a true ability of %i', (ability) => {
    const errors = SEEDS.map(
      (seed) => new SimulatedLearner({ a: ability }, seed).practise(60, 'a').standings.get('a')!.rating - ability,
    );
    // Both are small beside the 200 points between two levels.
    expect(Math.abs(mean(errors))).toBeLessThan(50);
    expect(mean(errors.map(Math.abs))).toBeLessThan(75);
  });

  test.each([
    [750, 1],
    [1050, 2],
    [1500, 3],
  ])('an ability of %i is mostly given level %i', (ability, level) => {
    const late = SEEDS.flatMap((seed) => new SimulatedLearner({ a: ability }, seed).practise(60, 'a').done.slice(30));
    expect(mean(late.map((choice) => Number(choice.level === level)))).toBeGreaterThan(0.7);
  });

  test('weak skills get more of the practice', () => {
    const abilities = { strong: 1500, middling: 1100, weak: 800 };
    const map = Object.keys(abilities).map((id) => ({ id, needs: [] }));
    const done = SEEDS.flatMap((seed) => new SimulatedLearner(abilities, seed).practise(60, map).done);
    const share = (id: string) => mean(done.map(({ skill }) => Number(skill === id)));
    expect(share('weak')).toBeGreaterThan(1.5 * share('middling'));
    expect(share('middling')).toBeGreaterThan(1.5 * share('strong'));
  });

  test('a strong learner masters the whole map, and meets no skill before its prerequisites', () => {
    const learner = new SimulatedLearner(Object.fromEntries(SKILLS.map(({ id }) => [id, 1800])), 1).practise(
      25 * SKILLS.length,
      SKILLS,
    );
    expect(SKILLS.filter(({ id }) => learner.standings.get(id)?.level !== 3)).toEqual([]);
    const first = (id: string) => learner.done.findIndex(({ skill }) => skill === id);
    expect(SKILLS.filter(({ id, needs }) => needs.some((need) => first(need) > first(id)))).toEqual([]);
  });
});
