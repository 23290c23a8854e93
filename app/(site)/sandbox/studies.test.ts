import { expect, test } from 'vitest';
import { PRESETS } from '@/sim';
import { SIMULATOR } from '../../_scenario/simulator';
import { accuracyOf, cpiOf, ipcOf } from './figures';
import { KERNELS } from './kernels';
import { READY_STUDIES } from './ready-studies';
import { FIRST_SAMPLE, SAMPLES } from './samples';
import { sweepsOf } from './sweeps';
import { trialsOf } from './trials';

function results(name) {
  const byProgram = {};
  for (const { program, value, file } of trialsOf(READY_STUDIES[name], FIRST_SAMPLE)) {
    byProgram[program] = { ...byProgram[program], [value]: SIMULATOR.measure(file) };
  }
  return byProgram;
}

test.each(SAMPLES)('the sample "$title" runs', (sample) => {
  expect(SIMULATOR.run(sample).length).toBeGreaterThan(2);
});

test.each([
  ['axpy', 'x6', 3 * 3 + 5],
  ['collatz', 'x11', 111],
  ['fibonacci', 'x11', 13],
])('the program %s computes what it says', (id, register, value) => {
  const { registers } = SIMULATOR.measure({ format: 1, machine: { preset: 'r10k' }, program: KERNELS[id].program });
  expect(registers[register]).toBe(value);
});

test('a larger reorder buffer holds more and runs faster', () => {
  for (const runs of Object.values(results('ROB size'))) {
    expect(runs[2].occupancy).toBeLessThanOrEqual(2);
    expect(runs[32].occupancy).toBeGreaterThan(4);
    expect(cpiOf(runs[32])).toBeLessThan(cpiOf(runs[2]));
  }
});

test('width helps independent iterations more than a chain', () => {
  const { 'Scale and add': independent, Polynomial: chain } = results('Width');
  expect(ipcOf(independent[1])).toBeLessThanOrEqual(1);
  expect(ipcOf(independent[4]) / ipcOf(independent[1])).toBeGreaterThan(ipcOf(chain[4]) / ipcOf(chain[1]));
});

test('the two static predictors share the branches, and a perfect one has them all', () => {
  for (const runs of Object.values(results('Predictor'))) {
    expect(accuracyOf(runs.taken) + accuracyOf(runs['not-taken'])).toBeCloseTo(100);
    expect(accuracyOf(runs.perfect)).toBe(100);
  }
});

test('early recovery lowers CPI', () => {
  for (const { flush, checkpoints } of Object.values(results('Early recovery'))) {
    expect(cpiOf(checkpoints)).toBeLessThan(cpiOf(flush));
  }
});

test('a sweep changes one setting and keeps the rest', () => {
  const sweeps = sweepsOf({ preset: 'r10k', width: { issue: 2 } });
  expect(sweeps.find(({ id }) => id === 'width.commit').apply(3)).toEqual({
    preset: 'r10k',
    width: { issue: 2, commit: 3 },
  });
});

test.each(Object.keys(PRESETS))('every view has what it needs of %s', (preset) => {
  const file = { format: 1, machine: { preset }, program: KERNELS.axpy.program };
  const { length, trace, headings } = SIMULATOR.run(file);
  const { frame, sentences } = SIMULATOR.frame(file, Math.floor(length / 2));
  expect(frame.tables.length).toBeGreaterThan(0);
  expect(sentences).not.toContain('');
  expect(SIMULATOR.graph(file, true).edges.length).toBeGreaterThan(0);
  expect(sweepsOf(file.machine).length).toBeGreaterThan(0);
  if (headings.length === 0) return;

  const sum = (counts) => counts.reduce((total, count) => total + count, 0);
  const { cycles, completions } = SIMULATOR.profile(file);
  expect(sum(Object.values(cycles))).toBe(trace.cycles);
  expect(sum(completions.map((count, completed) => count * completed))).toBe(trace.committed);
  expect(SIMULATOR.kanata(file).match(/^R\t\d+\t\d+\t0$/gm)).toHaveLength(trace.committed);
});
