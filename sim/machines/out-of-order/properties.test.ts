import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NEVER } from '../../model/cycles';
import { finish, run } from '../../model/run';
import type { Scenario } from '../../scenario/scenario';
import { expectBoundsHold, expectSequential, expectSoundFrames } from '../../testing/machine-checks';
import { programs } from '../../testing/programs';
import { entriesOf } from './age-list';
import { contractSettings, machines, SOUND_PRESETS, traps } from './testing/machines';
import { madeLegal } from './testing/scenarios';

const MOST_CYCLES = 50_000;
/** For a longer search than the suite has time for. */
const EFFORT = Number(process.env.PROPERTY_EFFORT ?? 1);

function forAll(machine: fc.Arbitrary<Record<string, unknown>>, numRuns: number, check: (of: Scenario) => void) {
  const property = fc.property(machine, programs(), traps, (settings, program, trapped) => {
    const scenario = madeLegal({ machine: settings, ...program, ...trapped });
    fc.pre(scenario !== undefined);
    check(scenario);
  });
  fc.assert(property, { numRuns: numRuns * EFFORT });
}

const freeNumbers = ({ nextFree }) => (nextFree ? [nextFree.number, ...freeNumbers(nextFree)] : []);

function expectNothingHeld({ machine }: Scenario) {
  const start = machine.start(false);
  const end = machine.start(false);
  finish(machine, end, MOST_CYCLES);
  const { renaming, stations, recovery, queues, wakeup, window } = end;
  const free = renaming.free?.tags ?? [];
  expect(new Set(free).size).toBe(free.length);
  expect(free).toHaveLength(start.renaming.free?.tags.length ?? 0);
  expect(stations.heads.map(freeNumbers)).toEqual(start.stations.heads.map(freeNumbers));
  const taken = stations.entries.filter(({ freed }) => freed === NEVER);
  expect([...taken, ...(recovery?.held ?? [])].filter(Boolean)).toEqual([]);
  expect([recovery?.mask, stations.busy, ...queues.map(({ length }) => length)].filter(Boolean)).toEqual([]);
  const listeners = [...renaming.map, ...renaming.committed].flatMap(({ firstListener }) => firstListener ?? []);
  expect([...listeners, ...[...wakeup.lanes, window.underWay].flatMap(entriesOf)]).toEqual([]);
}

describe('on random programs', { timeout: 120_000 * EFFORT }, () => {
  test.each(SOUND_PRESETS)('%s ends in the sequential state', (preset) => {
    forAll(fc.constant({ preset }), 10, (scenario) => {
      expectSequential(scenario, run(scenario, { maxCycles: MOST_CYCLES }));
    });
  });

  test('any legal machine ends in the sequential state, and holds no register, station or checkpoint', () => {
    forAll(machines, 350, (scenario) => {
      expectSequential(scenario, run(scenario, { maxCycles: MOST_CYCLES }));
      expectNothingHeld(scenario);
    });
  });

  test('frames have stable rows, a reason for each change, and are the same on going back', () => {
    forAll(machines, 40, ({ machine }) => void expectSoundFrames(machine, 30));
  });

  test('a run that is explained, and so asks every waiting instruction, is the run that lets them sleep', () => {
    forAll(machines, 80, (scenario) => {
      const { machine } = scenario;
      const state = machine.start(true);
      while (!machine.finished(state)) machine.step(state, []);
      expect(machine.trace(state)).toEqual(run(scenario, { maxCycles: MOST_CYCLES }));
    });
  });

  test('running both paths ends in the sequential state, with sound frames', () => {
    const forking = fc
      .tuple(fc.constantFrom('tomasulo-rob', 'r10k', 'rename-buffer'), contractSettings, fc.integer({ min: 1, max: 4 }))
      .map(([preset, settings, otherPath]) => ({
        preset,
        ...settings,
        memoryOrder: 'oracle',
        recovery: { by: 'both-paths', otherPath },
      }));
    forAll(forking, 100, (scenario) => {
      expectSequential(scenario, run(scenario, { maxCycles: MOST_CYCLES }));
      expectNothingHeld(scenario);
    });
    forAll(forking, 10, ({ machine }) => void expectSoundFrames(machine, 30));
  });

  test('no-renaming draws sound frames too', () => {
    const property = fc.property(contractSettings, programs({ branches: false, calls: false }), (settings, program) => {
      const scenario = madeLegal({ machine: { preset: 'no-renaming', ...settings }, ...program })!;
      expectSoundFrames(scenario.machine, 20);
    });
    fc.assert(property, { numRuns: 5 * EFFORT });
  });

  test('every timing cell obeys its bounds, and one of them is tight', () => {
    forAll(machines, 60, (scenario) => expectBoundsHold(scenario.machine, run(scenario)));
  });
});
