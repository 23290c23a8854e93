import type { Lesson } from '../lesson';
import { pooled } from '../skills/machines';
import { runOf } from './runs';

const MACHINE = { rob: 4, stations: pooled(4), latency: { mul: 3, store: 1 } };
const EIGHTS = { x1: 64, x2: 8, x3: 8 };

export const MEMORY_ORDER_LESSONS: Record<string, Lesson> = {
  'store-forwarding': {
    scenario: runOf('tomasulo-rob', MACHINE, ['mul x4, x2, x3', 'sw x2, 0(x1)', 'sw x3, 0(x1)', 'lw x4, 0(x1)'], {
      registers: { x1: 64, x2: 3, x3: 2 },
      memory: { 64: 9 },
    }),
    tables: ['rob', 'memory'],
    pages: [
      [
        5,
        'A store cannot be undone, so it writes memory only when it commits. Two stores to address 64 are waiting, with [3](rob.2.value) and [2](rob.3.value), and memory still holds [9](memory.64.value).',
      ],
      [
        6,
        'The load’s address is [64](rob.4.address) too, so memory is stale. It searches the older stores, and [takes its value](i4 forward store) from the *youngest* that matches, i3.',
      ],
      [7, 'The stores reach memory in order, as they commit. For a moment it holds i2’s [3](memory.64.value).'],
      [
        8,
        'The load’s result is [2](rob.4.value), just what it would have read had it waited for both. A store that is younger than the load never counts.',
      ],
    ],
  },
  'load-ordering': {
    scenario: runOf(
      'tomasulo-rob',
      { ...MACHINE, memoryOrder: 'wait-for-addresses' },
      ['mul x4, x2, x3', 'sw x2, 0(x4)', 'lw x3, 4(x1)'],
      {
        registers: EIGHTS,
        memory: { 68: 9 },
      },
    ),
    tables: ['status', 'rob'],
    pages: [
      [
        4,
        'The load i3 has its base register, and could start. But the older store’s address is [unknown](rob.2.address=), and might be the same, so the load [waits](i3 stall store-address).',
      ],
      [
        6,
        'The multiplication delivers x4 in cycle [5](status.i1.result), and the store works out its address, [64](rob.2.address), in cycle [6](status.i2.executeStart).',
      ],
      [
        7,
        'The load’s address is [68](rob.3.address). There is no clash, so it starts in [7](status.i3.executeStart), without waiting for the store to commit.',
      ],
      [
        10,
        'Always read the rules for the policy. On paper a load often waits only for a store to the same address, and would have started in 4, not [7](status.i3.executeStart). The strictest machines keep all accesses in order.',
      ],
    ],
  },
  'load-replay': {
    scenario: runOf(
      'tomasulo-rob',
      { ...MACHINE, memoryOrder: 'speculate' },
      ['mul x4, x2, x3', 'sw x2, 0(x4)', 'lw x3, 0(x1)'],
      {
        registers: EIGHTS,
        memory: { 64: 9 },
      },
    ),
    tables: ['rob', 'registers', 'memory'],
    pages: [
      [
        4,
        'Most loads clash with no store, so this machine bets on it. The store’s address is still [unknown](rob.2.address=), and the load goes ahead and reads [64](rob.3.address).',
      ],
      [
        6,
        'The load has its [9](rob.3.value). Only now does the store’s address appear, and it is [64](rob.2.address) as well. The bet is lost.',
      ],
      [
        7,
        'As it finishes, the store checks the younger loads that have already read. i3 matches, and is [squashed](rob.3.busy=0) with everything after it, so x3 [loses its tag](registers.x3.tag=). An older load to another address would stay.',
      ],
      [11, 'The load is fetched again as i4, and this time gets the stored [8](rob.3.value).'],
    ],
  },
};
