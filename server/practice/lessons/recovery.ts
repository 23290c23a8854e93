import type { Lesson } from '../lesson';
import { pooled } from '../skills/machines';
import { INTEGERS, runOf } from './runs';

const GUESSING = { rob: 4, predictor: { kind: 'not-taken' } };

export const RECOVERY_LESSONS: Record<string, Lesson> = {
  'branch-flush': {
    scenario: runOf(
      'tomasulo-rob',
      { ...GUESSING, stations: pooled(3), latency: { mul: 3 } },
      ['mul x1, x2, x3', 'bne x2, x3, skip', 'add x2, x2, x3', 'sub x3, x2, x1', 'skip: add x3, x2, x2'],
      INTEGERS,
    ),
    tables: ['rob', 'registers'],
    pages: [
      [
        4,
        'The branch i2 was predicted [N](rob.2.predicted) and turns out [T](rob.2.taken). This simple machine only notes that, and carries on down the wrong path.',
      ],
      [
        6,
        'i3 has even computed [5](rob.3.value) for x2. No harm is done, since that is only in its entry: x2 still holds [3](registers.x2.value).',
      ],
      [
        7,
        'The branch reaches the head and commits, and everything behind it is [squashed](i3 squash wrong-path). No writer is left in flight, so [every](registers.x2.tag=) [tag](registers.x3.tag=) is cleared. The values stay.',
      ],
      [
        8,
        'Fetch starts again at the target. [i5](rob.3.instruction) reads the true x2, as if the wrong path had never run.',
      ],
    ],
  },
  'map-recovery': {
    scenario: runOf(
      'r10k',
      { ...GUESSING, latency: { mul: 2 } },
      ['mul x1, x2, x3', 'bne x1, x3, skip', 'add x2, x2, x3', 'sub x2, x2, x3', 'skip: add x3, x2, x2'],
      INTEGERS,
    ),
    tables: ['rob', 'map', 'free'],
    pages: [
      [
        4,
        'Past the branch, i3 and i4 have both renamed x2: from [p2](rob.3.oldTag) to [p5](rob.3.tag), and then to [p6](map.x2.tag).',
      ],
      [
        7,
        'The branch was [mispredicted](i2 resolve mispredicted), so both are squashed. Their entries hold all that is needed to undo them, youngest first.',
      ],
      [
        8,
        'Undo i4: x2 goes back to its old tag, [p5](map.x2.tag), and p6 returns to the *front* of the free list, [p6 p7 p1](free.free.list).',
      ],
      [
        9,
        'Undo i3: x2 is [p2](map.x2.tag) again, and the list is [p5 p6 p7 p1](free.free.list). x1 keeps [p4](map.x1.tag), from before the branch. A checkpoint of the map gives the same result in one cycle.',
      ],
    ],
  },
  'precise-exceptions': {
    scenario: runOf('r10k', { rob: 4 }, ['add x1, x2, x3', 'lw x2, 0(x3)', 'add x3, x1, x1', 'sub x3, x3, x1'], {
      registers: { x1: 1, x2: 3, x3: 64 },
      exceptions: [{ instruction: 2, cause: 'page fault' }],
    }),
    tables: ['rob', 'map', 'free'],
    pages: [
      [
        4,
        'The load i2 will hit a page fault. Its handler must see all that came before the load and nothing else, yet x2 is already [p5](map.x2.tag), and x3 is [p7](map.x3.tag).',
      ],
      [
        6,
        'When the fault is found, it is only [noted in the entry](rob.2.exception=1). It is taken when that entry is the oldest, so every older instruction has retired.',
      ],
      [
        7,
        'Unlike a mispredicted branch, the faulting instruction is [squashed](i2 squash exception) too. x2 is back in [p2](map.x2.tag) and x3 in [p3](map.x3.tag), while x1 keeps i1’s [p4](map.x1.tag).',
      ],
      [
        8,
        'The squashed registers went back on the free list. After the handler, the load runs again as [i5](rob.2.instruction), and takes [p5](rob.2.tag) once more.',
      ],
    ],
  },
};
