import type { Lesson } from '../lesson';
import { pooled } from '../skills/machines';
import { FLOATS, runOf, TWO_OF_EACH } from './runs';

const RUN = runOf(
  'tomasulo-rob',
  { ...TWO_OF_EACH, rob: 3 },
  ['MUL.D F4, F0, F2', 'ADD.D F6, F0, F2', 'SUB.D F4, F6, F0', 'ADD.D F0, F6, F4'],
  FLOATS,
);

export const ROB_LESSONS: Record<string, Lesson> = {
  'rob-dispatch': {
    scenario: RUN,
    tables: ['rob', 'stations', 'registers'],
    pages: [
      [
        1,
        'Each instruction now takes a station and the next entry of the reorder buffer, which lists them in program order. Entry 1 notes that [i1](rob.1.instruction) will write [F4](rob.1.dest).',
      ],
      [
        1,
        'The entry’s number is the tag. The station will send its result to [#1](stations.Mult1.dest), and F4 is marked [#1](registers.F4.tag).',
      ],
      [
        3,
        'i3 reads F6, whose tag is [#2](registers.F6.tag). Entry 2 has [no value yet](rob.2.value=), so the station waits for [#2](stations.Add2.qj).',
      ],
      [
        5,
        'A result goes to its entry, [5](rob.2.value), and to waiting stations, but not to the register, which keeps the tag [#2](registers.F6.tag). From now on a reader of F6 copies the 5 from the entry.',
      ],
    ],
  },
  'rob-commit': {
    scenario: RUN,
    tables: ['rob', 'registers'],
    pages: [
      [
        5,
        'i2 has finished, with [5](rob.2.value) in its entry, while F6 still holds [1](registers.F6.value). Registers change only at commit.',
      ],
      [
        6,
        'Only the oldest entry may commit, so i2 [waits](i2 stall not-oldest) behind i1. i1’s result, [6](rob.1.value), arrives now, and it can commit in the next cycle.',
      ],
      [
        7,
        'i1 commits: F4 becomes [6](registers.F4.value), and entry 1 is [free](rob.1.busy=0). F4’s tag stays [#3](registers.F4.tag), since it belongs to the younger i3. One commit a cycle, so i2 [waits again](i2 stall commit-width).',
      ],
      [
        8,
        'i2 commits, and F6 becomes [5](registers.F6.value). Its tag was i2’s own, so this time it is [cleared](registers.F6.tag=).',
      ],
    ],
  },
  p6: {
    scenario: runOf('p6', { rob: 4 }, ['MUL.D F4, F0, F2', 'ADD.D F6, F0, F2', 'SUB.D F0, F4, F2'], FLOATS),
    tables: ['rob', 'registers', 'stations'],
    pages: [
      [
        1,
        'The P6 keeps results in the reorder buffer, and a map of where each register’s newest value is. i1 maps F4 to [#1](registers.F4.tag), [not ready](registers.F4.ready=0).',
      ],
      [
        3,
        'A station is freed as soon as its instruction starts to execute. i1 [leaves](i1 free station) FP1, and i3 takes it in the same cycle, waiting for [#1](stations.FP1.qj).',
      ],
      [
        6,
        'i1 completes. Its entry takes [6](rob.1.value), and the map marks F4 [ready](registers.F4.ready=1), which means “in the ROB”. i3 catches the [6](stations.FP1.vj) and [issues](i3 issue) at once.',
      ],
      [
        7,
        'i1 retires. Only now does the register take the [6](registers.F4.value). The map [forgets the tag](registers.F4.tag=), and the entry is [emptied](rob.1.instruction=).',
      ],
    ],
  },
  'two-issue': {
    scenario: runOf(
      'dual-issue-speculative',
      { stations: pooled(4), rob: 4 },
      ['lw x1, 0(x10)', 'addi x2, x1, 1', 'addi x3, x3, 4', 'add x4, x3, x3'],
      {
        registers: { x10: 64, x3: 8 },
        memory: { 64: 9 },
      },
    ),
    tables: ['status'],
    pages: [
      [
        2,
        'Two instructions enter each cycle, even if one needs the other: i1 and i2 in [1](status.i2.dispatch), i3 and i4 in [2](status.i4.dispatch). The second of a pair sees the tag that the first has just been given.',
      ],
      [
        4,
        'A load takes an address cycle and a memory cycle. There are two buses, so i1 and i3 both broadcast in cycle [4](status.i3.result).',
      ],
      [
        5,
        'That wakes i2 and i4 together, but there is one ALU. The older starts in [5](status.i2.executeStart), and i4 [waits](i4 stall unit-busy). i1 commits in [5](status.i1.commit); i3 is finished, but stuck behind i2.',
      ],
      [
        8,
        'Up to two commit each cycle, in order: i2 and i3 in [7](status.i3.commit), and i4, the cycle after its result, in [8](status.i4.commit).',
      ],
    ],
  },
};
