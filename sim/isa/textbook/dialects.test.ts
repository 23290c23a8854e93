import { expect, test } from 'vitest';
import { assembled, registersAfter, shapesOf } from '../testing/run';

const SPELLINGS = {
  'fmul F0<F2,F4': [
    'MULTD F0,F2,F4',
    'MUL.D F0, F2, F4',
    'mul. d f0 f2 f4',
    'MULT F0,F2,F4',
    'F0 <- F2 * F4',
    'F0 ← F2 × F4',
    'f0 ← fmul,f2,f4',
    'F0 MULD, F2, F4',
    'MUL F0 <- F2, F4',
    'mulf f2,f4,f0',
    'mulf f2 * f4 ➜ f0',
  ],
  'alu R1<R2#-8': [
    'DADDIU R1,R2,#-8',
    'DADDUI R1,R2,#–8',
    'ADDI\u00a0R1\u00a0R2\u00a0−8',
    'addi r1,r2,# -8',
    'R1 := R2 + -8',
    'addi r2,-8,r1',
  ],
  'load F6<R2#34': [
    'LD F6,34(R2)',
    'L.D F6, 34 (R2)',
    'LD F6 34+ R2',
    'LD F6 34 R2',
    'LD F6,[R2,#34]',
    'F6 = MEM[R2 + 34]',
    'F6 <- M[34+R2]',
    'F6 <- 34(R2)',
    'f6 ← load,34(r2)',
    'F6 = ld [R2+34]',
    'ldf 34(r2),f6',
    'ld [r2+34]->f6',
  ],
  'store <R1,F4#8': [
    'SD 8(R1),F4',
    'S.D F4,8(R1)',
    'SD F4 8 R1',
    'SD 8 R1 F4',
    'SD F4 8(R1)',
    'M[R1+8] = F4',
    '8(r1) ← store f4',
    '8(R1) SD, F4',
    'stf f4,8(r1)',
    'st f4 -> [r1+8]',
  ],
  'branch <R1,R2@0': [
    'L: BNE R1,R2,L',
    'Loop BNE R1 R2 LOOP',
    'L: if (R1 != R2) goto L',
    'L: IF R1 <> R2 THEN GOTO L',
    '7. BNE R1,R2,7',
    '0x40: BNE R1,R2,0x40',
  ],
  'alu R3<R1,R2': [
    '1. ADD R3,R1,R2',
    '2) ADD R3,R1,R2',
    '(3) R3=R1+R2',
    '4 R3 = R1 op R2',
    '5.ADD R3,R1,R2',
    'i1: ADD R3,R1,R2',
    'I2 ADD R3,R1,R2',
    'a) ADD R3,R1,R2',
    '• АDD R₃,R₁,R₂',
    'R3 ← Fn(R1, R2)',
    'ADD R3,R1,R2 ; a',
    'ADD R3,R1,R2 // a',
    'ADD R3,R1,R2 % a',
    'ADD R3,R1,R2 # 4',
    'ADD R3,R1,R2 | stall | ...',
    '/* a | b */ ADD R3,R1,R2\r\n',
  ],
};

test.each(Object.entries(SPELLINGS).flatMap(([shape, listings]) => listings.map((listing) => [listing, shape])))(
  '%j is %s',
  (listing, shape) => expect(shapesOf(listing)).toEqual([shape]),
);

test.each([
  ['R0 <- 5 | ADD R1,R0,R0', { R1: 10 }],
  ['addi x0,x0,#5 | add x1,x0,x0', { x1: 0 }],
  ['R1 = 2147483647 | R1 += 1', { R1: -(2 ** 31) }],
  ['R1 = -7 | R2 = R1 / 2 | R3 = R1 % 2 | R4 = R1 / R0 | R5 = 3 - R1', { R2: -3, R3: -1, R4: -1, R5: 10 }],
  ['R1 = 7 | DIV F0,R1,#2', { F0: 3.5 }],
  ['R1 = 3 | SW -1(R0),R1 | SW 0(R0),R0 | LW R2,-1(R0)', { R2: 3 }],
  ['R1 = 4 | A[R0] = R1 | B[R0] = 9 | LW R2,A(R0) | LW R3,B', { R2: 4, R3: 9 }],
  ['JAL f | HALT | f: R1 = 1 | JR R31', { R1: 1, R31: 4 }],
  ['F0 = 1.5 | F2 = 2 | LTD F0,F2 | BFPT end | R1 = 1 | end:', { FCC: 1, R1: 0 }],
  ['.data | v: .double 1.5, 2.5 | .text | L.D F0,v+8(R0)', { F0: 2.5 }],
])('%j', (listing, registers) => expect(registersAfter(listing)).toMatchObject(registers));

test('runs DAXPY as Shen and Lipasti print it', () => {
  const listing = `F0 LD, a | R4 ADDI, Rx, #16 | Loop: F2 LD, 0(Rx) | F2 MULD, F0, F2 | F4 LD, 0 (Ry) | F4 ADDD, F2, F4
    0(Ry) SD, F4 | Rx ADDI, Rx, #8 | Ry ADDI, Ry, #8 | R20 SUB, R4, Rx | BNZ, R20, Loop`;
  const parts = { registers: { Ry: 100 }, memory: { a: 3, 8: 1.5, 108: 2 } };
  expect(registersAfter(listing, parts)).toMatchObject({ F4: 6.5, Rx: 16, Ry: 116 });
});

test('keeps the text, label, line and mnemonic', () => {
  expect(assembled('; top | Loop: | 2. MULTD F0, F2,F4 ; product | w: R4 <- R0 + R8').instructions).toMatchObject([
    { text: 'MULTD F0, F2,F4', label: 'Loop', line: 3, mnemonic: 'MULTD' },
    { text: 'R4 <- R0 + R8', label: 'w', line: 4, mnemonic: 'ADD' },
  ]);
});
