import { expect, test } from 'vitest';
import { registersAfter } from '../testing/run';

test.each([
  [
    'addiu $t0, $zero, 0xffff | ori $t1, $0, 0xffff | lui $t2, 0x8000 | addiu $0, $0, 1',
    { $8: -1, $9: 65535, $10: -(2 ** 31), $0: 0 },
  ],
  [
    'li $8, -3 | li $9, 0x40000000 | mult $8, $9 | mfhi $2 | mflo $3 | multu $8, $9',
    { $2: -1, $3: 2 ** 30, hi: 2 ** 30 - 1 },
  ],
  ['li $8, -7 | li $9, 2 | div $8, $9 | div $2, $8, $9', { lo: -3, hi: -1, $2: -3 }],
  [
    'li $8, -16 | li $9, 2 | srav $2, $8, $9 | srl $3, $8, 28 | nor $4, $8, $0 | sltiu $5, $9, -1',
    { $2: -4, $3: 15, $4: 15, $5: 1 },
  ],
  ['li $2, 1 | li $3, 1 | li $8, 9 | movz $2, $8, $0 | movn $3, $8, $0', { $2: 9, $3: 1 }],
  [
    '.data | .byte 1 | v: .word 5, -6 | .text | la $8, v | lw $2, 4($8) | li $9, 4 | lbu $3, v($9)',
    { $8: 0x10010004, $2: -6, $3: 250 },
  ],
  ['jal f | li $3, 1 | syscall | f: li $2, 1 | jr $ra', { $2: 1, $3: 1, $31: 4 }],
  ['beq $0, $0, 1 | li $2, 1 | li $3, 1', { $2: 0, $3: 1 }],
  ['li r1, 1 | mtc0 r1, $21 | spin: b spin', { cop21: 1 }],
])('%j', (listing, registers) => expect(registersAfter(listing, { syntax: 'mips' })).toMatchObject(registers));

test('starting values go by any name', () => {
  const registers = { $t0: 1, t1: 2, 10: 3, hi: 4 };
  expect(registersAfter('mfhi $2', { registers })).toEqual({ $2: 4, $8: 1, $9: 2, $10: 3, hi: 4 });
});
