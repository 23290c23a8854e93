import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './encoding';
import { assembled } from './testing/run';

function encoded(listing, syntax) {
  const program = assembled(listing, { syntax });
  return encode(program, program.instructions[0]);
}

const bitsOf = ({ fields }) =>
  fields.map(({ high, low, value }) => value.toString(2).padStart(high - low + 1, '0')).join(' ');

// The fields are written out from each manual's format tables.
test.each([
  ['riscv', 'add x9, x20, x21', 'R', '0000000 10101 10100 000 01001 0110011'],
  ['riscv', 'addi x1, x2, -1', 'I', '111111111111 00010 000 00001 0010011'],
  ['riscv', 'srai x1, x2, 3', 'I', '0100000 00011 00010 101 00001 0010011'],
  ['riscv', 'sw x9, 120(x10)', 'S', '0000011 01001 01010 010 11000 0100011'],
  ['riscv', 'bne x10, x11, 2000', 'B', '0111110 01011 01010 001 10000 1100011'],
  ['riscv', 'jal x0, 2000', 'J', '01111101000000000000 00000 1101111'],
  ['eecs427', 'ADD R1, R2', 'Register', '0000 0010 0101 0001'],
  ['eecs427', 'SUBI -2, R3', 'Immediate', '1001 0011 1111 1110'],
  ['eecs427', 'LSHI -1, R4', 'Shift', '1000 0100 000 1 1111'],
  ['eecs427', 'STOR R5, R6', 'Special', '0100 0101 0100 0110'],
  ['eecs427', 'SGE R7', 'Special', '0100 0111 1101 1101'],
  ['eecs427', 'JLO R8', 'Special', '0100 1010 1100 1000'],
  ['eecs427', 'BLT -3', 'Bcond', '1100 1100 1111 1101'],
  ['eecs427', 'NOP', 'Register', '0000 0000 0010 0000'],
])('%s: %s', (syntax, listing, format, bits) => {
  const encoding = encoded(listing, syntax);
  expect([encoding.format, bitsOf(encoding)]).toEqual([format, bits]);
});

test('has nothing for what has no word', () => {
  expect([encoded('fadd.d f0,f1,f2', 'riscv'), encoded('beq x0,x0,4096', 'riscv'), encoded('ADD R1,R2,R3')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(
    [decode(0, 'riscv'), decode(0x0040, 'eecs427'), decode(0x8080, 'eecs427'), decode(2 ** 16, 'eecs427')].filter(
      Boolean,
    ),
  ).toEqual([]);
});

test.each([
  ['riscv', fc.integer().map((bits) => ((bits & 0x43dffeff) | 3) >>> 0)],
  ['eecs427', fc.nat(0xffff)],
])('a decoded %s word assembles back, and its fields cover it', (syntax, words) => {
  const encodings = fc
    .noBias(words)
    .map((word) => decode(word, syntax))
    .filter(Boolean);
  fc.assert(
    fc.property(encodings, (encoding) => {
      expect(encoded(encoding.text, syntax)).toEqual(encoding);
      expect(bitsOf(encoding).replaceAll(' ', '')).toBe(encoding.word.toString(2).padStart(encoding.bits, '0'));
      expect(new Set(encoding.fields.map(({ id }) => id)).size).toBe(encoding.fields.length);
    }),
    { numRuns: 500 },
  );
});
