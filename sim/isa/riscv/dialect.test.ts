import { expect, test } from 'vitest';
import { assembled, registersAfter } from '../testing/run';

const after = (listing, parts = {}) => registersAfter(listing, { syntax: 'riscv', ...parts });
const MIN = -(2 ** 31);

test.each([
  ['li a0, 0x12345fff | li a1, -4096 | li a2, 0xffffffff', { x10: 0x12345fff, x11: -4096, x12: -1 }],
  ['li t0, 7 | div a0, t0, zero | rem a1, t0, zero | divu a2, t0, zero', { x10: -1, x11: 7, x12: -1 }],
  ['li t0, 1<<31 | li t1, -1 | div a0, t0, t1 | rem a1, t0, t1', { x10: MIN, x11: 0 }],
  ['li t0, -1 | mulh a0, t0, t0 | mulhu a1, t0, t0 | mulhsu a2, t0, t0', { x10: 0, x11: -2, x12: -1 }],
  ['li t0, -2 | sh t0, 1(sp) | lb a0, 1(sp) | lhu a1, 1(sp) | lw a2, (sp)', { x10: -2, x11: 0xfffe, x12: 0xfffe00 }],
  ['.equ N, M + 1 | M = 010 | li a0, N * 2 | li a1, 1 + 1 << 2 | li a2, 17 % 5', { x10: 18, x11: 5, x12: 2 }],
  ['.set i, 1 | li a0, i | .set i, i + 1 | li a1, i', { x10: 1, x11: 2 }],
  [
    '.data | s: .asciz "a;#" | n = . - s | .align 3 | w: .word w - s | .text | li a0, n | lw a1, w | lbu a2, s+1',
    { x10: 4, x11: 8, x12: 59 },
  ],
  ['lui a0, %hi(v) | lw a0, %lo(v)(a0) | .data | .space 2048 | v: .word 9', { x10: 9 }],
  ['li t0, 3 | 1: addi a0, a0, 2 | addi t0, t0, -1 | bgtz t0, 1b | j 1f | li a0, 0 | 1:', { x10: 6 }],
  ['beq x0, x0, 8 | li a0, 1 | li a1, 1', { x10: 0, x11: 1 }],
  ['call f | ecall | f: li a0, 1 | ret', { x1: 4, x10: 1 }],
  ['f: addi a0, a0, 1 | ret | main: call f | wfi', { x10: 1 }],
  ['li a0, 1 | _start: li a1, 1 | ebreak | li a2, 1', { x10: 0, x11: 1, x12: 0 }],
])('%j', (listing, registers) => expect(after(listing)).toMatchObject(registers));

test('single precision rounds, and a fused multiply-add rounds once', () => {
  const registers = { f0: 2 ** 24, f1: 1, f2: 1 + 2 ** -30, f3: 1 + 2 ** -29 };
  expect(after('fadd.s f4,f0,f1 | fadd.d f5,f0,f1 | fmsub.d f6,f2,f2,f3', { registers })).toMatchObject({
    f4: 2 ** 24,
    f5: 2 ** 24 + 1,
    f6: 2 ** -60,
  });
});

test('conversions round as asked, and saturate', () => {
  const listing = 'fcvt.w.d a0,f0 | fcvt.w.d a1,f0,rmm | fcvt.w.d a2,f0,rup | fcvt.wu.d a3,f0 | fcvt.w.d a4,f1';
  expect(after(listing, { registers: { f0: -2.5, f1: 1e30 } })).toMatchObject({
    x10: -2,
    x11: -3,
    x12: -2,
    x13: 0,
    x14: 2 ** 31 - 1,
  });
});

test('a starting value in memory is what the load of it expects', () => {
  const memory = { 0: 2, 8: 3, 12: 0.5, 16: -4, 20: 1, 21: 2 };
  const listing = 'fld f0,0(x0) | flw f1,8(x0) | flw f2,12(x0) | lw a0,16(x0) | lb a1,20(x0) | lb a2,21(x0)';
  expect(after(listing, { memory })).toMatchObject({ f0: 2, f1: 3, f2: 0.5, x10: -4, x11: 1, x12: 2 });
});

test('a pseudo-instruction that makes two shows both, and calls and returns are marked', () => {
  expect(assembled('mv a0, a1 | top: li a0, 4097 | jal top | ret | jr a0').instructions).toMatchObject([
    { text: 'mv a0, a1' },
    { text: 'lui x10, 0x1', label: 'top', line: 2 },
    { text: 'addi x10, x10, 1', label: undefined, line: 2 },
    { control: 'call', directTarget: 4 },
    { control: 'return' },
    { control: 'jump' },
  ]);
});
