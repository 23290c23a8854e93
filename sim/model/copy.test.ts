import { expect, test } from 'vitest';
import { loadScenario } from '..';
import { copyState } from './copy';
import { finish } from './run';

test('a copy keeps what points at what, and shares only what is frozen', () => {
  const fixed = Object.freeze({ run: () => 1 });
  const entry = { fixed, self: null, value: NaN };
  entry.self = entry;
  const state = { list: [entry, null], byTag: new Map([[3, entry]]), seen: new Set([4]) };
  const copy = copyState(state);
  expect(copy).toEqual(state);
  const [copied] = copy.list;
  expect([copied.self, copy.byTag.get(3)].map((each) => each === copied)).toEqual([true, true]);
  expect([copied === entry, copy.seen === state.seen, copied.fixed === fixed]).toEqual([false, false, true]);
});

test.each([
  ['an operand', 'div x5, x5, x6'],
  ['a unit', 'div x5, x6, x6'],
])('a copy of a machine where thousands wait for %s runs on like the original', (_, division) => {
  const { machine } = loadScenario({
    machine: {
      preset: 'tomasulo-rob',
      rob: 4_096,
      predictor: { kind: 'taken' },
      latency: { div: 40 },
      units: [
        { name: 'ALU', runs: ['alu', 'branch'] },
        { name: 'Div', runs: ['div'], pipelined: false },
      ],
      stations: [{ name: 'RS', holds: ['alu', 'branch', 'div'], entries: 4_096 }],
    },
    program: ['loop:', ...new Array(30).fill(division), 'addi x1, x1, -1', 'bne x1, x0, loop'].join('\n'),
    registers: { x1: 140, x6: 1 },
  });
  const state = machine.start(false);
  while (machine.cycle(state) < 4_400) machine.step(state);
  expect(state.stations.busy).toBeGreaterThan(3_500);
  const copy = copyState(state);
  finish(machine, state);
  finish(machine, copy);
  expect(machine.summary(copy)).toEqual(machine.summary(state));
  expect(machine.summary(copy).committed).toBe(140 * 32);
});
