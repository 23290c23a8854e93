import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scenarioSchema } from '@/sim';
import { ACCESSES, BRANCHES, listOf, pairsOf, SCALAR, TEXT } from './notation';

const address = fc.nat(0xffff_ffff);

describe('pairs', () => {
  test.each([
    ['R1 = 8, F2 = 1.5', { R1: 8, F2: 1.5 }],
    ['R1=8 R2=0x10', { R1: 8, R2: 16 }],
    ['R1: -3; R2 −4', { R1: -3, R2: -4 }],
    ['  ', undefined],
  ])('reads %j', (text, value) => expect(pairsOf(SCALAR).parse(text)).toEqual(value));

  test('keeps what it cannot read, for the schema to refuse', () => {
    const registers = pairsOf(SCALAR).parse('R1 = eight, R2');
    expect(registers).toEqual({ R1: 'eight', R2: '' });
    expect(scenarioSchema.shape.registers.safeParse(registers).success).toBe(false);
  });

  test('keeps the spaces within a name of the course', () => {
    expect(pairsOf(TEXT).parse('map = Alias table, qj = T1')).toEqual({ map: 'Alias table', qj: 'T1' });
  });
});

test('outcomes may be written without spaces, and NT is one of them', () => {
  expect(BRANCHES.parse('TTN, NT 0x40:T')).toEqual(['T', 'T', 'N', 'NT', { address: 64, taken: 'T' }]);
});

test.each([
  [
    'branches',
    BRANCHES,
    fc.record(
      { address, taken: fc.constantFrom('T', 'N'), target: address, kind: fc.constant('call') },
      { requiredKeys: ['address', 'taken'] },
    ),
  ],
  ['accesses', ACCESSES, fc.oneof(address, fc.record({ address, write: fc.constant(true), pc: address }))],
  [
    'numbers',
    listOf(SCALAR),
    fc.double({ noNaN: true, noDefaultInfinity: true }).filter((each) => !Object.is(each, -0)),
  ],
])('%s read back as they were written', (_name, notation, item) => {
  fc.assert(
    fc.property(fc.array<unknown>(item, { minLength: 1 }), (list) => {
      expect(notation.parse(notation.format(list))).toEqual(list);
    }),
  );
});
