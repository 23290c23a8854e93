import { describe, expect, it } from 'vitest';
import { nextcycle } from './testing/command';

// By the timing rules: the load runs in 2-3 and writes in 4, so the multiply runs in 5-7 and writes in 8.
const CHAIN = `format: 1
machine:
  preset: tomasulo
  latency: {load: 2, fmul: 3}
program: |
  LD F2,8(R1)
  MULTD F4,F2,F2
memory: {"8": 1.5}
`;
const MISSPELT = 'machine: {preset: tomasulo}\nprogram: |\n  LD F2,8(R1)\n  MLTD F4,F2,F2\n';
const ENDLESS = 'machine: {preset: tomasulo}\nprogram: "again: J again"\n';

describe('trace', () => {
  it('prints a line for each file, and goes on after a bad one', () => {
    const files = { 'bad.yaml': MISSPELT, 'chain.yaml': CHAIN, 'endless.yaml': ENDLESS, 'huge.yaml': '#'.repeat(2e6) };
    const args = ['trace', '--json', '--max-cycles', '500', ...Object.keys(files), 'missing.yaml'];
    const { status, stderr, jsonLines } = nextcycle(args, files);
    expect(jsonLines()).toMatchObject([
      { error: expect.stringMatching(/^bad\.yaml:4:3: .*MLTD/) },
      {
        cycles: 8,
        instructions: [
          { text: 'LD F2,8(R1)', dispatch: 1, executeStart: 2, executeEnd: 3, result: 4, value: 1.5, squashed: false },
          { dispatch: 2, executeStart: 5, executeEnd: 7, result: 8, station: 'Mult1' },
        ],
        registers: { F2: 1.5, F4: 2.25 },
        branches: [],
      },
      { error: expect.stringMatching(/^endless\.yaml:2:\d+: .*limit of 500 cycles/) },
      { error: expect.stringMatching(/^huge\.yaml:1:1: .*limit of 1 MB/) },
      { error: expect.stringMatching(/^missing\.yaml:1:1: There is no such file/) },
    ]);
    expect(stderr.trim().split('\n')).toEqual(jsonLines().flatMap((line) => line.error ?? []));
    expect(status).toBe(1);
  });

  it('adds the frames, drops the lists, and names numbers that JSON lacks', () => {
    const overflow = 'machine: {preset: tomasulo}\nprogram: DIVD F4,F2,F0\nregisters: {F2: 1}\n';
    const args = ['trace', '--json', '--frames', '--summary', 'a.yaml', 'b.yaml'];
    const [chain, infinite] = nextcycle(args, { 'a.yaml': CHAIN, 'b.yaml': overflow }).jsonLines();
    expect(chain).not.toHaveProperty('instructions');
    expect(chain.frames.map((frame) => frame.cycle)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    expect(infinite.registers.F4).toBe('Infinity');
  });

  it('prints a table for people', () => {
    const { status, stdout } = nextcycle(['trace', 'a.yaml'], { 'a.yaml': CHAIN });
    expect(stdout).toMatch(/^i2 +MULTD F4,F2,F2 +2 .* 7 +8 +Mult1/m);
    expect(stdout).toMatch(/^Cycles +8$/m);
    expect(status).toBe(0);
  });

  it.each([[['trace']], [['trace', '--max-cycles', 'many', 'a.yaml']]])('ends %j with status 2', (args) => {
    expect(nextcycle(args).status).toBe(2);
  });
});

it('check holds each file to its expect, at the cell that differs', () => {
  const expecting = (result: number) => `${CHAIN}expect:\n  columns: [result]\n  rows:\n    - [4]\n    - [${result}]\n`;
  const badQuestion = `${CHAIN}questions:\n  - {kind: next-cycle, cycle: 99}\n`;
  const files = { 'right.yaml': expecting(8), 'wrong.yaml': expecting(9), 'question.yaml': badQuestion };
  const { status, stdout, stderr } = nextcycle(['check', ...Object.keys(files)], files);
  expect(stdout).toBe('right.yaml: ok\n');
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/^wrong\.yaml:13:8: "result" of row 2 .* expected to be 9, but this machine gives 8/),
    expect.stringMatching(/^question\.yaml:10:31: This run has no cycle 99/),
  ]);
  expect(status).toBe(1);
});
