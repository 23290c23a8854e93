import type { Lesson } from '../lesson';
import { station, unit } from '../skills/machines';
import { FLOATS, runOf, TWO_OF_EACH } from './runs';

const RUN = runOf(
  'tomasulo',
  TWO_OF_EACH,
  ['MUL.D F4, F0, F2', 'ADD.D F6, F4, F0', 'SUB.D F4, F2, F0', 'ADD.D F0, F6, F4'],
  FLOATS,
);

export const TOMASULO_LESSONS: Record<string, Lesson> = {
  'tomasulo-dispatch': {
    scenario: RUN,
    tables: ['stations', 'registers'],
    pages: [
      [
        1,
        'Each cycle the next instruction takes the lowest free station of its kind. F0 and F2 have no tag, so i1 copies their values: [2](stations.Mult1.vj) and [3](stations.Mult1.vk).',
      ],
      [
        1,
        'Then it leaves its station’s name on its destination. F4 now has the tag [Mult1](registers.F4.tag), which says: “the value here is stale, ask Mult1”.',
      ],
      [
        2,
        'i2 reads F4 and finds that tag. It enters a station all the same, with [Mult1](stations.Add1.qj) in Qj and [no value](stations.Add1.vj=) in Vj. Each operand is a value or a tag, never both.',
      ],
      [
        3,
        'i3 writes F4 too, and simply replaces the tag with [Add2](registers.F4.tag). i2 still waits for [Mult1](stations.Add1.qj). Always read the sources first, and tag the destination last.',
      ],
    ],
  },
  'tomasulo-broadcast': {
    scenario: RUN,
    tables: ['stations', 'registers', 'status'],
    pages: [
      [
        5,
        'i1 ends its execution in cycle [5](status.i1.executeEnd). Next cycle it will put its tag and its result, 6, on the bus. i2 is listening for [Mult1](stations.Add1.qj).',
      ],
      [
        6,
        'Every operand that waits for Mult1 takes the value and drops the tag: i2’s Vj becomes [6](stations.Add1.vj). The station Mult1 is [freed](stations.Mult1.busy=0).',
      ],
      [
        6,
        'Registers listen too, but F4 waits for [Add2](registers.F4.tag) by now. The tags differ, so it ignores the 6 and keeps its old [5](registers.F4.value). That is how WAW hazards vanish.',
      ],
      [
        7,
        'Now Add2 broadcasts. This tag matches, so F4 takes [1](registers.F4.value) and [loses its tag](registers.F4.tag=). i2 starts in cycle [7](status.i2.executeStart), the one after its value came.',
      ],
    ],
  },
  'tomasulo-timing': {
    scenario: RUN,
    tables: ['status'],
    pages: [
      [
        4,
        'Work a row at a time. i1 enters in cycle [1](status.i1.dispatch) and starts in [2](status.i1.executeStart). i2 must wait for F4, but i3 need not: it overtakes, and starts in [4](status.i3.executeStart).',
      ],
      [
        6,
        'A multiplication takes 4 cycles here: 2, 3, 4 and [5](status.i1.executeEnd). Its result comes the cycle after, in [6](status.i1.result). So result = start + latency.',
      ],
      [
        7,
        'i2 gets F4 in cycle 6 and starts in [7](status.i2.executeStart). i3 was due to broadcast in 6 as well, but there is one bus and the older wins, so it goes in [7](status.i3.result).',
      ],
      [
        12,
        'i4 found both Add stations taken, and enters in [8](status.i4.dispatch), after i3 has left. It needs F6, which comes in [9](status.i2.result), so it starts in [10](status.i4.executeStart).',
      ],
    ],
  },
  'structural-hazards': {
    scenario: runOf(
      'tomasulo',
      {
        stations: [station('Add', ['fadd'], 2), station('Mult', ['fmul'], 1)],
        units: [unit('Add', ['fadd'], 1), unit('Mult', ['fmul'], 1, true)],
        latency: { fadd: 2, fmul: 3 },
      },
      ['MUL.D F4, F0, F2', 'ADD.D F6, F0, F2', 'SUB.D F8, F2, F0', 'ADD.D F10, F0, F0'],
      FLOATS,
    ),
    tables: ['status', 'stations'],
    pages: [
      [
        3,
        'Nothing here depends on anything, and yet there will be three waits. i2 starts on the only adder in cycle [3](status.i2.executeStart). That adder is not pipelined.',
      ],
      [
        4,
        'So i3 [waits for the unit](i3 stall unit-busy), which is busy to the end of cycle [4](status.i2.executeEnd). And i4 [waits for a station](i4 stall station-full), holding up all that follows it.',
      ],
      [
        5,
        'i1 and i2 have both finished, and there is one bus. The older broadcasts in [5](status.i1.result), and i2 [waits](i2 stall bus-busy). It no longer holds the adder, so i3 starts in [5](status.i3.executeStart).',
      ],
      [
        7,
        'i2 broadcasts in [6](status.i2.result) and leaves its station. What is freed in one cycle can be taken in the next, so i4 enters in [7](status.i4.dispatch).',
      ],
    ],
  },
};
