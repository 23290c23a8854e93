import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble, findRegister } from '../isa/assemble';
import { interpret } from '../isa/interpreter';
import { programs } from '../testing/programs';
import {
  changeImmediates,
  immediates,
  permutableRegisters,
  renameRegisters,
  swapInstructions,
  swappableInstructions,
} from './rewrite';

test('renames in the listing, the registers and the map, and nowhere else', () => {
  const file = { program: 'R1x: ADD  R1, r2,R1 ; R1 grows\r\nSD 0(R2),F0', registers: { r1: 5 }, map: { R2: 'p1' } };
  expect(permutableRegisters(file)).toEqual([['R1', 'r2'], ['F0']]);
  expect(renameRegisters(file, { R1: 'R2', R2: 'R1' })).toEqual({
    program: 'R1x: ADD  R2, R1,R2 ; R1 grows\r\nSD 0(R1),F0',
    syntax: 'textbook',
    registers: { R2: 5 },
    map: { R1: 'p1' },
  });
});

test('leaves out the zero register and the link', () => {
  expect(permutableRegisters({ program: 'f: add a0,zero,t1\nsw ra,0(sp)\njal f\nret' })).toEqual([['a0', 't1', 'sp']]);
});

test('changes immediates in their own style', () => {
  const file = { program: 'L: ADDI R1,R1,#−8\nLD F0,0x1f(R1)\nR2 <- M[R1 - 4]\nLD F2,X(R1)\nBNE R1,#3,L' };
  expect(immediates(file).map(({ value, role }) => `${role} ${value}`)).toEqual([
    'operand -8',
    'offset 31',
    'offset -4',
    'bound 3',
  ]);
  expect(changeImmediates(file, ({ value }) => value + 12 * Math.sign(value + 5)).program).toBe(
    'L: ADDI R1,R1,#−20\nLD F0,0x2b(R1)\nR2 <- M[R1 + 8]\nLD F2,X(R1)\nBNE R1,#15,L',
  );
});

test('swaps instructions with their comments, under the same labels', () => {
  const file = { program: 'i1: ADD R1,R2,R3 ; sum\ni2: SUB R4,R2,R3\ni3: MULT R5,R4,R4\nL: R6 = 1\nJ L' };
  expect(swappableInstructions(file)).toEqual([0]);
  expect(swapInstructions(file, 0).program).toMatch(/^i1: SUB R4,R2,R3\ni2: ADD R1,R2,R3 ; sum\ni3/);
});

test('a permutation of registers permutes the results', () => {
  fc.assert(
    fc.property(programs(), (file) => {
      const pairs = permutableRegisters(file).flatMap((group) => group.map((name, at) => [name, group.at(at - 1)]));
      const [before, after] = [file, renameRegisters(file, Object.fromEntries(pairs))].map(assemble);
      const [was, is] = [before, after].map((program) => interpret(program));
      const valueOf = (program, run, name) => run.registers[program.registers[findRegister(program, name)].name];
      for (const [old, name] of pairs) expect(valueOf(after, is, name)).toBe(valueOf(before, was, old));
      expect(is.memory).toEqual(was.memory);
    }),
  );
});

test('a swap changes no result', () => {
  fc.assert(
    fc.property(programs({ size: 5 }), (file) => {
      const { registers, memory } = interpret(assemble(file));
      for (const index of swappableInstructions(file).slice(0, 3)) {
        const swapped = interpret(assemble(swapInstructions(file, index)));
        expect([swapped.registers, swapped.memory]).toEqual([registers, memory]);
      }
    }),
  );
});
