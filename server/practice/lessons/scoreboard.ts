import type { Lesson } from '../lesson';
import { unit } from '../skills/machines';
import { FLOATS, runOf } from './runs';

const RUN = runOf(
  'scoreboard',
  { units: [unit('Add', ['fadd'], 2), unit('Mult', ['fmul'], 1)], latency: { fadd: 1, fmul: 4 } },
  ['MUL.D F4, F0, F2', 'ADD.D F6, F4, F0', 'SUB.D F0, F2, F2', 'MUL.D F6, F2, F2'],
  FLOATS,
);

export const SCOREBOARD_LESSONS: Record<string, Lesson> = {
  'scoreboard-tables': {
    scenario: RUN,
    tables: ['units', 'registers'],
    pages: [
      [
        1,
        'A scoreboard holds no values, only names. i1 takes a unit and notes its destination, [F4](units.Mult.fi), and sources. Nobody is to write those, so both are [ready](units.Mult.rj=1). F4 is marked [Mult](registers.F4.unit).',
      ],
      [
        2,
        'i2 reads F4 and finds that mark, so Qj is [Mult](units.Add1.qj) and Rj is [0](units.Add1.rj). Meanwhile i1 has read its operands. R means “ready and not yet read”, so its bits drop to [0](units.Mult.rj).',
      ],
      [
        7,
        'i1 writes F4. Its row is [emptied](units.Mult.busy=0), F4 [loses its mark](registers.F4.unit=), and whoever waited for Mult is told: i2’s Qj is [cleared](units.Add1.qj=) and Rj is [1](units.Add1.rj).',
      ],
      [
        8,
        'There is no forwarding, so i2 reads only now, a cycle after the write, and takes both operands at once: Rj and Rk are [0](units.Add1.rk).',
      ],
    ],
  },
  'scoreboard-timing': {
    scenario: RUN,
    tables: ['status'],
    pages: [
      [
        4,
        'Each row has four steps, and each hazard delays one of them. With nothing in its way, i1 enters in cycle [1](status.i1.dispatch) and reads its operands in [2](status.i1.issue). It executes for the next 4.',
      ],
      [
        8,
        '*RAW delays the read.* i1 writes F4 in [7](status.i1.result), so i2 reads in [8](status.i2.issue). The independent i3 did not wait behind it, and read in [4](status.i3.issue).',
      ],
      [
        9,
        '*WAR delays the write.* i3 was done in [5](status.i3.executeEnd), but it overwrites F0, which i2 had not yet read. It writes in [9](status.i3.result), the cycle after that read.',
      ],
      [
        12,
        '*WAW, or a busy unit, delays entry.* i4 writes F6, as i2 does in [10](status.i2.result), so it enters in [11](status.i4.dispatch). Everything behind it would wait too.',
      ],
    ],
  },
};
