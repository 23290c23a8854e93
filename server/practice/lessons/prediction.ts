import type { ScenarioFile } from '@/sim';
import type { Lesson } from '../lesson';

const TWO_BITS = { counterBits: 2, initial: 1 };

function alone(settings: object, branches: ScenarioFile['branches']): ScenarioFile {
  return { format: 1, machine: { preset: 'predictor', ...settings }, branches };
}

export const PREDICTION_LESSONS: Record<string, Lesson> = {
  counters: {
    scenario: alone({ predictor: { kind: 'bimodal', indexBits: 0, ...TWO_BITS } }, ['T', 'T', 'T', 'N', 'T']),
    tables: ['branches', 'counters'],
    pages: [
      [
        0,
        'A two-bit counter remembers which way a branch has been going. 0 and 1 predict not taken; 2 and 3 predict taken. This one starts at [1](counters.0.counter).',
      ],
      [
        1,
        'Predict first, from the old value: 1 says [N](branches.b1.prediction). The branch is taken, so the counter steps up to [2](counters.0.counter). It moves after every branch, right or wrong.',
      ],
      [
        3,
        'Two more taken branches. The first brought the counter to [3](branches.b2.counter), and the second leaves it at [3](branches.b3.counter). It saturates: it never wraps round to 0.',
      ],
      [
        4,
        'The loop ends, and the prediction [T](branches.b4.prediction) is wrong. The counter steps down by one only, to [2](counters.0.counter).',
      ],
      [
        5,
        'That is the point of the second bit: after one surprise it still predicts [T](branches.b5.prediction). With several counters, the address picks one, leaving out its two lowest bits.',
      ],
    ],
  },
  'branch-history': {
    scenario: alone({ predictor: { kind: 'global', indexBits: 0, historyBits: 2, ...TWO_BITS } }, [
      'T',
      'N',
      'T',
      'N',
      'T',
    ]),
    tables: ['branches', 'history', 'counters'],
    pages: [
      [
        0,
        'A branch that alternates defeats a single counter. So keep the last two outcomes, now [00](history.global.history), and give each pattern a counter of its own.',
      ],
      [
        1,
        'History 00 picked the counter. The branch is taken, so that same counter goes to [2](counters.00.counter). Only then does the outcome shift in from the right: [01](history.global.history).',
      ],
      [
        3,
        'It is the real outcome that shifts in, never the prediction. The third branch came after “taken, not taken”, so it raised counter 10 to [2](counters.10.counter).',
      ],
      [
        5,
        'The pattern 10 comes round again, and its counter predicts [T](branches.b5.prediction), rightly. A *local* predictor works alike, with one history for each branch address.',
      ],
    ],
  },
  gshare: {
    scenario: alone({ predictor: { kind: 'gshare', indexBits: 3, historyBits: 3, ...TWO_BITS } }, [
      { address: 0x14, taken: 'T' },
      { address: 0x14, taken: 'T' },
      { address: 0x08, taken: 'N' },
    ]),
    tables: ['branches', 'history', 'counters'],
    pages: [
      [
        0,
        'Gshare has one table for all branches. Its index is the address, less its two lowest bits, XOR the global history, which starts as [000](history.global.history).',
      ],
      [
        1,
        '0x14 is `10100`, which leaves `101`. `101 XOR 000` is `101`, so that counter predicts and then rises to [2](counters.101.counter). The history becomes [001](history.global.history).',
      ],
      [
        2,
        'The same branch with another history gets another counter: `101 XOR 001` is `100`. That one still held 1, so it predicted [N](branches.b2.prediction), and now holds [2](counters.100.counter).',
      ],
      [
        3,
        '0x8 gives `010`, and `010 XOR 011` is `001`: two ones cancel, where OR would keep them. The branch is not taken, so the counter falls to [0](counters.001.counter).',
      ],
    ],
  },
  tournament: {
    scenario: alone(
      {
        predictor: {
          kind: 'tournament',
          components: [
            { kind: 'bimodal', indexBits: 0, counterBits: 2, initial: 2 },
            { kind: 'global', indexBits: 0, historyBits: 1, ...TWO_BITS },
          ],
          chooser: { indexBits: 0, initial: 1 },
        },
      },
      ['N', 'T', 'N'],
    ),
    tables: ['branches', 'chooser', 'counters1', 'counters2', 'history'],
    pages: [
      [
        0,
        'Two predictors both guess every branch, and a chooser picks whom to believe. It is a counter too. At [1](chooser.0.counter), in its lower half, it believes the first.',
      ],
      [
        1,
        'The first said [T](branches.b1.prediction) and was wrong. The second said N and was right, so the chooser moves its way, to [2](chooser.0.counter). Both predictors train, whichever was believed.',
      ],
      [
        2,
        'This time both said N, and both were wrong. That tells nothing about which is better, so the chooser [stays](i2 update chooser-kept) at [2](chooser.0.counter).',
      ],
      [
        3,
        'They disagree again, and again the second is right: the chooser reaches [3](chooser.0.counter). It moves only when exactly one of the two is right.',
      ],
    ],
  },
  'target-buffer': {
    scenario: alone({ predictor: { kind: 'taken' }, btb: { kind: 'btac', entries: 4 } }, [
      { address: 0x14, taken: 'T', target: 0x40 },
      { address: 0x48, taken: 'N', target: 0x60 },
      { address: 0x14, taken: 'T', target: 0x40 },
      { address: 0x24, taken: 'T', target: 0x80 },
      { address: 0x24, taken: 'N', target: 0x80 },
    ]),
    tables: ['branches', 'btb'],
    pages: [
      [
        1,
        'Fetch needs a target before the branch is even decoded, so it looks its own address up. 0x14 misses, which means [N](branches.b1.prediction). It is taken, so it gets an entry with target [0x40](btb.1-0.target).',
      ],
      [2, '0x48 misses too, and is not taken. Falling through was right, so it gets [no entry](btb.2-0.target=).'],
      [
        3,
        'Now 0x14 hits. In this simple buffer a hit means [T](branches.b3.prediction), and fetch goes straight to [0x40](branches.b3.target).',
      ],
      [
        4,
        '0x24 has the same index bits as 0x14. The stored address differs, so it is a miss, and the entry passes to [0x24](btb.1-0.address).',
      ],
      [
        5,
        'It hits, and is not taken after all, so its entry is [removed](i5 update btb-removed). A buffer with a counter in each entry would keep it, and step the counter down.',
      ],
    ],
  },
  'return-stack': {
    scenario: alone({ predictor: { kind: 'taken' }, returnStack: { entries: 2 } }, [
      { address: 0x10, taken: 'T', target: 0x40, kind: 'call' },
      { address: 0x48, taken: 'T', target: 0x80, kind: 'call' },
      { address: 0x84, taken: 'T', target: 0xc0, kind: 'call' },
      { address: 0xc8, taken: 'T', target: 0x88, kind: 'return' },
      { address: 0x8c, taken: 'T', target: 0x4c, kind: 'return' },
      { address: 0x50, taken: 'T', target: 0x14, kind: 'return' },
    ]),
    tables: ['branches', 'returns'],
    pages: [
      [
        1,
        'A return goes back to whoever called, so its last target is a poor guess. A stack does better. The call at 0x10 pushes the address *after* itself, [0x14](returns.0.address).',
      ],
      [
        3,
        'Two more calls, and the stack has room for only two addresses. The oldest is lost, which leaves [0x4c](returns.0.address) under [0x88](returns.1.address).',
      ],
      [4, 'A return [pops](i4 update return-popped) the top, and predicts it: [0x88](branches.b4.target).'],
      [
        6,
        'The second return found [0x4c](branches.b5.target). For the third the stack is empty, so it has [no target](branches.b6.target=) and is mispredicted.',
      ],
    ],
  },
};
