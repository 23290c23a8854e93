import { expect, test } from 'vitest';
import { assemble } from '../isa/assemble';
import { interpret } from '../isa/interpreter';
import { criticalPath } from './critical-path';
import { dependences } from './dependences';

const named = (found) => found.map(({ kind, from, to, on }) => `${kind} ${from + 1}-${to + 1} ${on}`).sort();
const of = (program, parts = {}, options = {}) =>
  named(dependences(assemble({ program, ...parts }), undefined, options));

const EIGHT = `ADD R3,R2,R1\nADD R8,R3,R7\nMULT R6,R5,R4\nADD R9,R6,R1
MULT R10,R3,R6\nADD R9,R2,R1\nADD R10,R3,R8\nMULT R10,R2,R1`;

test('finds the dependences that the course lists for its eight instructions', () => {
  const raw = ['1-2 R3', '1-5 R3', '1-7 R3', '2-7 R8', '3-4 R6', '3-5 R6'].map((pair) => `RAW ${pair}`);
  expect(of(EIGHT, {}, { indirect: true })).toEqual([
    ...raw,
    'WAW 4-6 R9',
    'WAW 5-7 R10',
    'WAW 5-8 R10',
    'WAW 7-8 R10',
  ]);
  expect(of(EIGHT)).toEqual([...raw, 'WAW 4-6 R9', 'WAW 5-7 R10', 'WAW 7-8 R10']);
});

test.each([
  ['R3<-R1 op R2\nR1<-R4 op R5', ['WAR 1-2 R1']],
  ['R1 = R1 + 8\nR1 = R1 + R1', ['RAW 1-2 R1', 'WAR 1-2 R1', 'WAW 1-2 R1']],
  ['R2 = R1\nR1 = 1\nR1 = 2', ['WAR 1-2 R1', 'WAW 2-3 R1']],
  ['add x0,x1,x2\nadd x3,x0,x0', []],
  ['mult $1,$2\nmfhi $3', ['RAW 1-2 hi']],
  ['CMPI 1,R1\nBEQ end\nend:', ['RAW 1-2 PSR']],
  ['sw x1,0(x2)\nsb x1,1(x2)\nlh x3,0(x2)\nlb x4,4(x2)', ['RAW 1-3 M[0]', 'RAW 2-3 M[0]', 'WAW 1-2 M[1]']],
  ['lw x1,0(x2)\nsw x3,0(x2)', ['WAR 1-2 M[0]']],
])('%j', (program, expected) => expect(of(program)).toEqual(expected));

test('sees that different bases and offsets meet', () => {
  expect(of('SD 100(R2),R1\nLD R3,50(R4)', { registers: { R2: 50, R4: 100 } })).toEqual(['RAW 1-2 M[150]']);
});

test('an executed path has the dependences that a loop carries', () => {
  const program = assemble({ program: 'Loop: SUBI R1,R1,#1\nBNEZ R1,Loop', registers: { R1: 2 } });
  expect(named(dependences(program, interpret(program).path))).toEqual(
    expect.arrayContaining(['RAW 1-3 R1', 'WAR 2-3 R1', 'RAW 3-4 R1']),
  );
});

test('the critical path follows true dependences and their latencies', () => {
  const latency = (instruction) => (instruction.class === 'mul' ? 3 : 2);
  const program = assemble({ program: 'R4 <- R0 + R8\nR2 <- R0 * R4\nR4 <- R4 + R8\nR8 <- R4 * R2' });
  expect(criticalPath(program, latency)).toEqual({ cycles: 8, chain: [0, 1, 3], finish: [2, 5, 4, 8] });
  expect(criticalPath(assemble({ program: '' }))).toEqual({ cycles: 0, chain: [], finish: [] });
});
