import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergeSettings, PRESETS, readScenario, run, ScenarioError } from '..';

const SCENARIO = `format: 1
machine:
  preset: r10k
  width: {dispatch: 2, issue: unlimited}
  latency: {load: 2, mul: 3}
  units:
    - {name: Any, runs: [alu, mul, load, store, branch], count: 2, pipelined: true}
  rob: 4
  timing: {dispatchToExecute: 2, reuseFreed: same-cycle}
  predictor: {kind: gshare, indexBits: 3, historyBits: 2}
program: |
  loop: LW R2,0(R1)
        MUL R2,R2,R2
        SW 0(R1),R2
        ADDI R1,R1,#-4
        BNEZ R1,loop
registers: {R1: 8}
memory: {"4": 3, "8": 5}
map: {R1: p1, R2: p2}
free: [p3, p4, p5]
exceptions: [{instruction: 2}]
`;

const JUNK = [
  '',
  ' ',
  '\n',
  '\t',
  ':',
  '-',
  '0',
  '-1',
  '99999',
  '1e99',
  '.5',
  '{',
  ']',
  '"',
  '*',
  '&',
  '#',
  '~',
  '\0',
  '€',
];

function mangled(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...JUNK));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((so, [at, cut, junk]) => so.slice(0, at) + junk + so.slice(at + cut), text));
}

it('runs the scenario that the next test mangles', () => {
  expect(run(readScenario(SCENARIO)).memory).toMatchObject({ 4: 9, 8: 25 });
});

it('runs mangled text, or refuses it at a place within it', () => {
  fc.assert(
    fc.property(mangled(SCENARIO), (text) => {
      let scenario;
      try {
        scenario = readScenario(text);
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        expect(error.problems[0].position?.line).toBeLessThanOrEqual(text.split('\n').length);
        expect(error.message).not.toMatch(/undefined|\[object|Invalid input/);
        return;
      }
      try {
        run(scenario, { maxCycles: 300 });
      } catch (error) {
        expect(error).toBeInstanceOf(ScenarioError);
      }
    }),
    { numRuns: 600 },
  );
});

it('merges maps with the preset, and replaces lists', () => {
  const preset = { width: { dispatch: 1, issue: 1 }, units: ['a', 'b'], rob: 8 };
  expect(mergeSettings(preset, { width: { issue: 2 }, units: ['c'] })).toEqual({
    width: { dispatch: 1, issue: 2 },
    units: ['c'],
    rob: 8,
  });
});

it('has every preset that scenario files may name', () => {
  const promised = `five-stage six-stage scoreboard tomasulo tomasulo-rob dual-issue dual-issue-speculative ibm-360-91 p6
    r10k no-renaming rename-file rename-file-rob rename-buffer history-buffer future-file rename predictor cache two-stage
    commit-wakeup branch-rob smips r10k-branch-masks r10k-brat r10k-rollback r10k-vote len5-fetch powerpc-604 powerpc-970`;
  expect(promised.split(/\s+/).filter((name) => !(name in PRESETS))).toEqual([]);
});
