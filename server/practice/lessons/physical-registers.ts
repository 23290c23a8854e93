import type { Lesson } from '../lesson';
import { INTEGERS, runOf } from './runs';

const RUN = runOf(
  'r10k',
  { rob: 4, latency: { mul: 3 } },
  ['mul x1, x2, x3', 'add x2, x1, x3', 'sub x1, x3, x3'],
  INTEGERS,
);

export const PHYSICAL_REGISTER_LESSONS: Record<string, Lesson> = {
  renaming: {
    scenario: runOf('r10k', { rob: 4 }, ['mul x1, x2, x3', 'add x2, x1, x2', 'sub x1, x1, x2'], INTEGERS),
    tables: ['map', 'free'],
    pages: [
      [
        0,
        'The map says which physical register holds each name: x1 is in [p1](map.x1.tag). The free list, [p4 p5 p6 p7](free.free.list), has those that hold nothing.',
      ],
      [
        1,
        'Every instruction that writes gets a fresh register from the front of the list. i1 reads p2 and p3, and x1 becomes [p4](map.x1.tag).',
      ],
      [
        2,
        'i2 reads x2 and also writes it. Sources are looked up first, so it reads p4 and the old p2. Only then does x2 become [p5](map.x2.tag).',
      ],
      [
        { kind: 'rename' },
        'Written out, no register is written twice, so only true dependences remain. “Old” is the name that the destination had before: for i3 that is [p4](renamed.i3.oldTag), which i1 gave it.',
      ],
    ],
  },
  'r10k-dispatch': {
    scenario: RUN,
    tables: ['map', 'free', 'rob', 'stations'],
    pages: [
      [
        0,
        'The R10K moves no values through its tables, only tags. x1 is in [p1](map.x1.tag), and the free list is [p4 p5 p6 p7](free.free.list).',
      ],
      [
        1,
        'i1 takes p4, so x1 maps to [p4](map.x1.tag), [not ready](map.x1.ready=0). Its ROB entry keeps the new tag, [p4](rob.1.tag), and the one that it replaced, [p1](rob.1.oldTag).',
      ],
      [
        2,
        'A station copies each source’s tag and ready bit from the map. i2 gets [p4](stations.RS2.t1), [not ready](stations.RS2.v1=0), and [p3](stations.RS2.t2), [ready](stations.RS2.v2=1).',
      ],
      [
        3,
        'i3 writes x1 again. Its old tag is whatever the map held just now, [p4](rob.3.oldTag), and its new one is [p6](rob.3.tag).',
      ],
    ],
  },
  'r10k-wakeup': {
    scenario: RUN,
    tables: ['stations', 'map', 'status'],
    pages: [
      [
        4,
        'An instruction issues once both its ready bits are set. i2 still [lacks p4](stations.RS2.v1=0), so the younger i3 issues past it in cycle [4](status.i3.issue).',
      ],
      [
        6,
        'i1 completes and broadcasts its tag, p4. Every station that holds p4 [sets its bit](stations.RS2.v1=1), and i2 issues in this very cycle, [6](status.i2.issue). If several are ready, the oldest goes.',
      ],
      [6, 'The map listens as well. But x1 maps to [p6](map.x1.tag) by now, so it stays [not ready](map.x1.ready=0).'],
      [
        7,
        'i2 starts to execute and [leaves its station](stations.RS2.busy=0). i3 gets the bus at last, and its p6 makes x1 [ready](map.x1.ready=1).',
      ],
    ],
  },
  'r10k-commit': {
    scenario: RUN,
    tables: ['rob', 'map', 'free'],
    pages: [
      [
        6,
        'i1 has completed. Its result is in [p4](rob.1.tag), and the x1 from before it is in [p1](rob.1.oldTag). Neither can be freed yet: an exception could still bring the old one back.',
      ],
      [
        7,
        'i1 retires. Every reader of the old x1 was older, and has retired too, so p1 joins the end of the free list: [p7 p1](free.free.list). The committed x1 is now [p4](map.x1.committed).',
      ],
      [
        7,
        'Its own p4 stays, since i2 is only now reading it. The current mapping, [p6](map.x1.tag), is i3’s, and retiring never touches it.',
      ],
      [10, 'p4 is freed when the *next* writer of x1, i3, retires: [p7 p1 p2 p4](free.free.list).'],
    ],
  },
};
