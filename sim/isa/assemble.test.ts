import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from '../testing/programs';
import { findRegister } from './assemble';
import { SYNTAXES } from './instruction';
import { assembled, problemsOf, registersAfter } from './testing/run';

test.each([
  ['fld f0,0(x1) | fadd.d f4,f0,f2', 'riscv'],
  ['ld x2,0(x1) | addi x2,x2,1', 'textbook'],
  ['add r1,r2,r3', 'textbook'],
  ['R1 = 5', 'textbook'],
  ['; nothing yet', 'textbook'],
  ['ADD R1,R2,R0 # costs $5', 'textbook'],
  ['add r1,r2,r3 | addi r1,4,r1', 'destination-last'],
  ['mulf f0,f1,f2', 'destination-last'],
  ['LDF F0,0(R1) | MULF F4,F0,F2', 'textbook'],
  ['addu $t0,$t1,$t2', 'mips'],
  ['l.d $f0,0($t1)', 'textbook'],
  ['ADDI 1,R1 | ADD R1,R2', 'eecs427'],
  ['MOVI 1,R1', 'eecs427'],
])('%j is %s', (listing, syntax) => expect(assembled(listing).syntax).toBe(syntax));

test('random programs are detected as what they are', () => {
  const unambiguous = programs().filter(({ program, syntax }) => syntax !== 'eecs427' || /MOVI|CMP/.test(program));
  fc.assert(
    fc.property(unambiguous, ({ program, syntax }) => assembled(program).syntax === syntax || !/[$Rx]\d/.test(program)),
  );
});

test.each([
  ['ADDD F0,F2,F4 | MULTX F0,F2,F4', 2, 1, /"MULTX" is not an instruction of the textbook syntax. Did you mean "MULT/],
  ['addd x1,x2,x3 | ecall | lui x1,1', 1, 1, /riscv/],
  ['ADD R1,R2', 1, 10, /ends early/],
  ['ADD R1,R2,Q7', 1, 11, /Write a register/],
  ['ADD R1,R2,R3,R4', 1, 14, /too many/],
  ['add x1,x2,x33', 1, 11, /x0 to x31/],
  ['ldf X(r1),f1 | mulf f0,f1 | addi r1,4,r1', 2, 11, /register/],
  ['Loop: R1 = R1 + 1 |   BNEZ R1,Lop', 2, 11, /no label "Lop".*Did you mean "Loop"/],
  ['a: nop | a: nop', 2, 1, /twice/],
  ['R1 = R2 + R3 + R4', 1, 14, /one operation/],
  ['.equ A, B | .equ B, A', 1, 9, /itself/],
  ['.data | add x1,x2,x3', 2, 1, /\.text/],
  ['.data | .ascii "open', 2, 8, /quotes/],
  ['li a0, 1/0', 1, 9, /zero/],
  ['CMPI 1,R1 | MOVI 256,R1', 2, 6, /0 to 255/],
])('%j is refused at %i:%i', (listing, line, column, message) => {
  expect(problemsOf(listing)[0]).toEqual({
    path: ['program'],
    within: { line, column },
    message: expect.stringMatching(message),
  });
});

test('reports each bad line, and holds a listing to the syntax that is given', () => {
  const problems = problemsOf('addi x1,x1,2048 | nop | slli x1,x1,32', { syntax: 'riscv' });
  expect(problems.map(({ within }) => within.line)).toEqual([1, 3]);
});

test.each([
  [{ registers: { R1: 1 } }, ['registers', 'R1']],
  [{ registers: { x0: 1 } }, ['registers', 'x0']],
  [{ registers: { x1: 1.5 } }, ['registers', 'x1']],
  [{ registers: { x1: 1, ra: 2 } }, ['registers', 'ra']],
  [{ memory: { here: 1 } }, ['memory', 'here']],
  [{ memory: { 16: 1, '0x10': 2 } }, ['memory', '0x10']],
])('%j is refused', (parts, path) => expect(problemsOf('add x1,x2,x3', parts)).toMatchObject([{ path }]));

test('registers are signed, in order, and found by any spelling', () => {
  const program = assembled('add a0,sp,x0', { registers: { fa0: 1.5, T0: 0xffffffff }, alsoName: ['s1', 'nonsense'] });
  expect(program.registers.map(({ name, initial }) => `${name}=${initial}`).join()).toBe(
    'x0=0,x2=0,x5=-1,x9=0,x10=0,f10=1.5',
  );
  expect(['A0', 'x10', 'a1', 'nonsense'].map((name) => findRegister(program, name))).toEqual([
    4,
    4,
    undefined,
    undefined,
  ]);
  expect(registersAfter('add r10,R2,r2', { registers: { r2: 1 } })).toEqual({ R2: 1, r10: 2 });
});

test('names the limit that a listing is over', () => {
  expect(assembled('nop\n'.repeat(5000)).instructions).toHaveLength(5000);
  expect(problemsOf('nop\n'.repeat(200_000))).toMatchObject([
    { message: expect.stringContaining('5,000'), within: { line: 5001 } },
  ]);
  expect(problemsOf(' '.repeat(2 ** 20 + 1))[0].message).toContain('1 MB');
  expect(problemsOf('.data | .fill 1000000, 8, 1')[0].message).toContain('1 MB');
  expect(problemsOf(`li a0, ${'('.repeat(20_000)}`)[0].message).toContain('deeply');
});

const SCRAPS =
  String.raw`( ) [ ] , : ; # % - + * / << = <- -> " ' \ . .. 0x 1b 9f 1e999 99999999999 1.5 /* */ %hi( %pcrel_lo(
  .data .text .equ .word .space .align .org .comm .ascii .section if goto MEM PC op PSR R1 F2 x1 $1 li la lw SD JAL fence
  constructor __proto__ ← 😀`.split(/\s+/);

test('mangled text gives a located error or a program, and never a crash', () => {
  const scrap = fc.oneof(
    fc.constantFrom(...SCRAPS, '\n', ' ', ''),
    fc.constantFrom(...SCRAPS).map((word) => ` ${word} `),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scrap), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(
      programs({ size: 3 }),
      edits,
      fc.constantFrom(undefined, ...SYNTAXES),
      ({ program }, changes, syntax) => {
        const mangle = (text, [at, cut, put]) =>
          text.slice(0, at % (text.length + 1)) + put + text.slice((at % (text.length + 1)) + cut);
        const text = changes.reduce(mangle, program).replaceAll(' | ', '|');
        const lines = text.split(/\r\n|[\n\r\v\u0085\u2028\u2029]/);
        for (const { within, message } of problemsOf(text, { syntax })) {
          expect(within.column).toBeLessThanOrEqual(lines[within.line - 1].length + 1);
          expect(message).not.toMatch(/undefined|NaN|\[object/);
        }
      },
    ),
    { numRuns: 1000 },
  );
});
