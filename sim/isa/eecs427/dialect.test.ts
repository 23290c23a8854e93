import { expect, test } from 'vitest';
import { assembled, registersAfter } from '../testing/run';

const after = (listing, registers = {}) => registersAfter(listing, { syntax: 'eecs427', registers });

test.each([
  ['MOVI 255, R1 | ADDI -1, R2 | ANDI 0xF0, R2 | ADDUI 0xFF, R3', { R1: 255, R2: 240, R3: -1 }],
  ['LUI 0x80, R1 | ORI 1, R1 | MOV R1, R2 | LSHI -1, R1 | ASHUI -1, R2', { R1: 0x4000, R2: -0x4000 }],
  ['MOVI 200, R1 | SNXB R1, R2 | ZRXB R2, R3 | MUL R1, R1', { R1: 40000 - 65536, R2: -56, R3: 200 }],
  ['SUBI 1, R1 | SCS R2 | SUBCI 0, R3 | ADDI 1, R1 | ADDC R0, R4', { R1: 0, R2: 1, R3: -1, R4: 1 }],
  ['LUI 0x40, R1 | ADD R1, R1 | SFS R2 | SCS R3 | ADDU R1, R1 | SCS R4', { R2: 1, R3: 0, R4: 0 }],
  ['CMPI 0, R1 | ADDI 1, R1 | SEQ R2', { R2: 1 }],
  ['MOVI 4, R1 | TBITI 2, R1 | SPR PSR, R2 | LPR R0, PSR | EI | SPR R3', { R2: 0x20, R3: 0x200 }],
  ['SUBI 1, R1 | MOVI 7, R2 | STOR R2, R1 | LOAD R3, R1', { R3: 7 }],
  ['MOVI f, R1 | JAL R15, R1 | WAIT | f: MOVI 1, R2 | JUC R15', { R2: 1, R15: 2 }],
  ['MOVI 3, R1 | ADDI 2, R2 | SUBI 1, R1 | CMPI 0, R1 | BNE -3', { R2: 6 }],
])('%j', (listing, registers) => expect(after(listing)).toMatchObject(registers));

test.each([
  [5, 5, 'EQ LS LE HS GE UC'],
  [6, 5, 'NE HI GT HS GE UC'],
  [4, 5, 'NE LS LE LO LT UC'],
  [-1, 5, 'NE HI LE HS LT UC'],
])('CMP %i, %i makes these hold: %s', (R1, R2, expected) => {
  const conditions = 'EQ NE HI LS GT LE LO HS LT GE UC NV'.split(' ');
  expect(conditions.filter((name) => after(`CMP R1, R2 | S${name} R3`, { R1, R2 }).R3).join(' ')).toBe(expected);
});

test('a jump through the link of a JAL is a return', () => {
  const { instructions } = assembled('JAL R9, R1 | JUC R9 | JUC R1 | JEQ R9');
  expect(instructions.map(({ control }) => control)).toEqual(['call', 'return', 'jump', 'conditional']);
});
