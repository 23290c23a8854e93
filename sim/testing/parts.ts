import fc from 'fast-check';
import { OPERATION_CLASSES } from '../isa/instruction';

// Random legal settings of the parts that any engine may embed.

const small = (min: number, max: number) => fc.integer({ min, max });
const some = <Shape extends Record<string, fc.Arbitrary<unknown>>>(shape: Shape) =>
  fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const replacement = fc.constantFrom('lru', 'pseudo-lru', 'nmru', 'fifo');

export const latencies = some(Object.fromEntries(OPERATION_CLASSES.map((name) => [name, small(1, 5)])));

/** Every class is run by one or two of up to four units. */
export const unitLists = fc
  .tuple(
    fc.array(fc.tuple(small(0, 3), small(0, 3)), {
      minLength: OPERATION_CLASSES.length,
      maxLength: OPERATION_CLASSES.length,
    }),
    fc.array(fc.record({ count: small(1, 3), pipelined: fc.boolean() }), { minLength: 4, maxLength: 4 }),
  )
  .map(([homes, units]) =>
    units
      .map((unit, at) => ({
        ...unit,
        name: 'ABCD'[at],
        runs: OPERATION_CLASSES.filter((_, kind) => homes[kind]!.includes(at)),
      }))
      .filter(({ runs }) => runs.length > 0),
  );

export const branchSettings = some({
  predictor: fc.record({
    kind: fc.constantFrom(
      'not-taken',
      'taken',
      'backward-taken',
      'perfect',
      'bimodal',
      'global',
      'local',
      'gshare',
      'tournament',
      'vote',
    ),
    counter: fc.constantFrom('saturating', 'hysteresis', 'last-outcomes'),
    counterBits: small(1, 3),
    initial: small(0, 1),
    indexBits: small(3, 7),
    historyBits: small(0, 3),
    historyShift: fc.constantFrom('left', 'right'),
    xor: fc.constantFrom('low', 'high'),
    speculativeHistory: fc.boolean(),
  }),
  btb: some({
    kind: fc.constantFrom('targets', 'counters', 'btac', 'overridden-btac'),
    entries: fc.constantFrom(2, 4, 16),
    ways: fc.constantFrom(1, 2, 'full'),
    replacement,
    tagBits: small(0, 2),
    removeOnNotTaken: fc.boolean(),
    directJumps: fc.boolean(),
    instructions: small(0, 3),
  }),
  returnStack: some({ entries: small(1, 6), overflow: fc.constantFrom('overwrite', 'count') }),
});

const firstLevel = {
  size: fc.constantFrom(32, 128),
  blockSize: fc.constantFrom(4, 16),
  ways: fc.constantFrom(1, 2, 'full'),
  replacement,
  cycles: small(1, 2),
  mshrs: small(1, 3),
  victims: small(1, 2),
  prefetchBlocks: small(1, 2),
};

export const cacheSettings = some({
  data: some({
    ...firstLevel,
    write: fc.constantFrom('back', 'through'),
    writeAllocate: fc.boolean(),
    banks: small(1, 2),
    prefetch: fc.constantFrom('next-line', 'stride'),
  }),
  instruction: some({ ...firstLevel, prefetch: fc.constant('next-line') }),
  second: some({ ways: fc.constantFrom(1, 4), cycles: small(1, 3) }),
  tlb: some({ entries: small(1, 2), pageSize: fc.constantFrom(16, 4096), missCycles: small(1, 4) }),
  memory: some({ cycles: small(1, 4), busCycles: small(0, 2) }),
});

export { small, some };
