import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from '../testing/programs';
import { assemble } from './assemble';
import { interpret, startInterpreter, stepInterpreter } from './interpreter';

const loop = assemble({ program: 'R1 <- 2\nLoop: SW R1,0(R1)\nSUBI R1,R1,#1\nBNEZ R1,Loop\nHALT\nR1 <- 9' });

test('gives the path, the branches and the final state', () => {
  const { path, branches, registers, memory, finished } = interpret(loop);
  expect(path.map(({ index }) => index)).toEqual([0, 1, 2, 3, 1, 2, 3, 4]);
  expect(branches).toEqual([
    { address: 12, taken: true },
    { address: 12, taken: false },
  ]);
  expect([registers, Object.fromEntries(memory), finished]).toEqual([{ R1: 0 }, { 1: 1, 2: 2 }, true]);
});

test('says when it was cut off', () => {
  expect(interpret(assemble({ program: 'Loop: J Loop' }), 50)).toMatchObject({ finished: false, path: { length: 50 } });
});

test('a copy of the state runs on by itself', () => {
  const state = startInterpreter(loop);
  stepInterpreter(loop, state);
  const copy = structuredClone(state);
  expect(stepInterpreter(loop, copy)).toEqual({ index: 1, value: 2, address: 2, taken: false, next: 8 });
  expect(state.memory.size).toBe(0);
});

test('random programs end, and leave integers in integer registers', () => {
  fc.assert(
    fc.property(programs(), (parts) => {
      const program = assemble(parts);
      const { finished, registers } = interpret(program, 5000);
      expect(finished).toBe(true);
      expect(program.registers.length).toBeLessThanOrEqual(16);
      for (const { name, float } of program.registers) if (!float) expect(registers[name]).toBe(registers[name] | 0);
    }),
    { numRuns: 300 },
  );
});
