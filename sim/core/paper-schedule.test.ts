import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readScenario, run } from '..';
import { paperSchedule } from './testing/paper-schedule';

const REGISTERS = ['F0', 'F2', 'F4', 'F6'];
const MNEMONICS = { fadd: 'ADDD', fmul: 'MULTD', fdiv: 'DIVD' };
const KINDS = [...Object.keys(MNEMONICS), 'load', 'store'];

const upTo = (max, min = 1) => fc.integer({ min, max });
const register = fc.constantFrom(...REGISTERS);
const width = fc.constantFrom(1, 1, 2, 3, 'unlimited');

const instruction = fc.tuple(fc.constantFrom(...KINDS), register, register, register).map(([kind, to, a, b]) => {
  // Loads and stores keep to different addresses, so that no rule of memory order applies.
  if (kind === 'load') return { kind, text: `LD ${to},0(R1)`, reads: [], writes: to };
  if (kind === 'store') return { kind, text: `SD 64(R1),${a}`, reads: [a] };
  return { kind, text: `${MNEMONICS[kind]} ${to},${a},${b}`, reads: [a, b], writes: to };
});

const groups = fc
  .tuple(...KINDS.map(() => fc.constantFrom('A', 'B', 'C')))
  .map((names) => [...new Set(names)].map((name) => ({ name, kinds: KINDS.filter((_, at) => names[at] === name) })));

const machine = fc.record({
  width: fc.record({ dispatch: width, issue: width, result: width, commit: width }),
  latency: fc.record(Object.fromEntries(KINDS.map((kind) => [kind, upTo(4)]))),
  units: groups.chain((all) =>
    fc.tuple(
      ...all.map(({ name, kinds }) =>
        fc.record({ name: fc.constant(name), runs: fc.constant(kinds), count: upTo(2), pipelined: fc.boolean() }),
      ),
    ),
  ),
  stations: groups.chain((all) =>
    fc.tuple(
      ...all.map(({ name, kinds }) =>
        fc.record({ name: fc.constant(name), holds: fc.constant(kinds), entries: upTo(4) }),
      ),
    ),
  ),
  timing: fc.record({
    firstDispatch: upTo(3),
    dispatchToExecute: upTo(3, 0),
    executeToResult: upTo(1, 0),
    resultToExecute: upTo(2, 0),
    stationFreedAt: fc.constantFrom('result', 'execute'),
    reuseFreed: fc.constantFrom('same-cycle', 'next-cycle'),
  }),
});

it.each(['tomasulo', 'tomasulo-rob', 'p6', 'r10k'])('%s keeps to the timing rules under any settings', (preset) => {
  const program = fc.array(instruction, { minLength: 2, maxLength: 10, size: 'max' });
  fc.assert(
    fc.property(machine, program, upTo(8), upTo(4), (drawn, instructions, rob, spare) => {
      const { dispatchToExecute, resultToExecute } = drawn.timing;
      // Selection ahead of a broadcast is wasted if the producer loses its bus, which paper does not model.
      const buses = dispatchToExecute - 1 > resultToExecute ? 'unlimited' : drawn.width.result;
      const settings = { ...drawn, width: { ...drawn.width, result: buses }, ...(preset !== 'tomasulo' && { rob }) };
      const physical = preset === 'r10k' && {
        map: Object.fromEntries([...REGISTERS, 'R1'].map((name, at) => [name, `p${at}`])),
        free: Array.from({ length: spare }, (_, at) => `p${10 + at}`),
      };
      const text = instructions.map((each) => each.text).join('\n');
      const trace = run(readScenario(JSON.stringify({ machine: { preset, ...settings }, program: text, ...physical })));
      expect(trace.instructions).toMatchObject(paperSchedule(settings, instructions, physical ? spare : undefined));
    }),
  );
});
