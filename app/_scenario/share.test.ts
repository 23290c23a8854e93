import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '@/sim';
import { packState, unpackState } from './share';

test('any listing survives a link, which needs no escaping', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (program) => {
      const fragment = packState({ program });
      expect(fragment).toMatch(/^#s=[\w-]+$/);
      expect(unpackState(fragment)).toEqual({ program });
    }),
  );
});

test('a link that was cut short is refused', () => {
  expect(() => unpackState(packState({ program: 'R1 = R2 + R3\nR4 = R1 * R1' }).slice(0, -8))).toThrow();
});

test('a short link cannot unpack into more than a scenario may be', () => {
  expect(() => unpackState(packState({ program: ' '.repeat(3 * LIMITS.scenarioBytes) }))).toThrow();
});
