import { LONG_AGO, NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { memberNames } from '../../../settings/coverage';
import type { Unit } from '../../../settings/resources';
import { type Entry, NONE, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import { classesIn, type Line } from '../report/card';
import { type CoreEvents, type Producer, stall } from '../report/events';
import type { Route } from '../routes';

const EVENTS = {
  'stall/unit-busy': stall<Producer & { unit: string; pipelined: boolean; several: boolean }>({
    rule: 'units',
    waitsFor: 'unit',
    delays: 'executeStart',
    why: ({ unit, producer, pipelined, several }) => {
      if (several) return 'every unit that could run it is taken';
      return pipelined
        ? `${producer} has won the ${unit} unit, which starts one instruction a cycle`
        : `${producer} has the ${unit} unit, which is not pipelined`;
    },
    because: ({ unit, producer, pipelined, several }) => {
      if (several) return 'every unit that could run it was taken';
      return pipelined
        ? `${producer} won the ${unit} unit in the cycle before`
        : `${producer} had the ${unit} unit, which is not pipelined`;
    },
    endedBy: ['executeEnd', 'executeStart', 'result'],
  }),
} satisfies CoreEvents;

export interface UnitState {
  readonly number: number;
  readonly pipelined: boolean;
  /** The first cycle after its last execution, and the number of the instruction that it took last. */
  free: number;
  last: number;
  /** That instruction, in a unit that stays busy through its result. */
  holder: Entry | null;
}

/** The functional units, numbered through the whole list. */
export class Units extends Part<UnitState[], typeof EVENTS> {
  readonly events = EVENTS;
  readonly each: readonly { readonly name: string; readonly group: number; readonly pipelined: boolean }[];
  heldThroughResult: boolean;

  constructor(
    context: Context,
    readonly settings: readonly Unit[],
    freedAt: 'execute' | 'result',
  ) {
    super(context);
    const sizes = settings.map(({ name, count }) => ({ name, size: count }));
    this.each = memberNames('units', sizes, false).flatMap((names, group) =>
      names.map((name) => ({ name, group, pipelined: settings[group]!.pipelined })),
    );
    this.heldThroughResult = freedAt === 'result';
  }

  start(): UnitState[] {
    return this.each.map(({ pipelined }, number) => ({ number, pipelined, free: LONG_AGO, last: NONE, holder: null }));
  }

  /** The first unit that can start the instruction in cycle `start`, if any. */
  find({ units }: Route, start: number): UnitState | undefined {
    for (let at = 0; at < units.length; at++) {
      const unit = this.state[units[at]!]!;
      if (unit.free <= start && !(this.heldThroughResult && holdsResult(unit, start))) return unit;
    }
    return undefined;
  }

  reserve(entry: Entry, unit: UnitState, lastCycle: number): void {
    const { executeStart, route } = entry;
    entry.unit = unit.number;
    unit.last = entry.number;
    if (this.heldThroughResult) unit.holder = entry;
    // A load with a memory step of its own needs the unit only for its address.
    const oneCycle = lastCycle === executeStart || unit.pipelined || (route.load && route.memoryStep);
    unit.free = (oneCycle ? executeStart : lastCycle) + 1;
  }

  /** Gives up a unit from cycle `from`, for an instruction that is cancelled. */
  release(entry: Entry, from: number): void {
    const unit = entry.unit === NONE ? undefined : this.state[entry.unit];
    if (unit?.last === entry.number) unit.free = Math.min(unit.free, Math.max(from, entry.executeStart));
  }

  tellBusy(entry: Entry, { units }: Route): void {
    if (!this.log) return;
    const { name, pipelined } = this.each[units[0]!]!;
    const producer = labelOf(this.state[units[0]!]!.last);
    this.log.stall('unit-busy', { entry }, { unit: name, producer, pipelined, several: units.length > 1 });
  }

  nameOf({ unit }: Entry): string {
    return this.each[unit]?.name ?? '';
  }

  usesUnit(pipelined: boolean): boolean {
    return this.routes.some(({ units }) => units.some((unit) => this.each[unit]!.pipelined === pipelined));
  }

  rules(): Line[] {
    const { program } = this.context;
    const units = this.settings.flatMap(({ name, runs, count, pipelined }) =>
      classesIn(program, runs)
        ? `${count} ${name} (${pipelined ? 'pipelined' : 'not pipelined'}): ${classesIn(program, runs)}`
        : [],
    );
    const held = this.heldThroughResult && this.usesUnit(false);
    return [
      [
        'units',
        `${units.join('; ')}.`,
        held && 'A unit that is not pipelined stays busy through the cycle of its result.',
      ],
    ];
  }

  mistakes(): readonly Mistake<Units>[] {
    return UNIT_MISTAKES;
  }
}

/** What waits for an operand or for memory does so outside the unit, which those that it waits for may need. */
function holdsResult({ number, pipelined, holder }: UnitState, cycle: number): boolean {
  if (!holder || holder.unit !== number || holder.phase === Phase.Squashed || pipelined) return false;
  return !holder.route.memoryStep && holder.due !== NEVER && holder.due >= cycle;
}

/** Judges a unit by the instructions that are in it, since the cycle at which it comes free was fixed by the true rule. */
function busyWhile(occupies: (entry: Entry, start: number) => boolean): (units: Units) => void {
  return (owner) => {
    const taken = (unit: number, start: number): boolean =>
      owner.window.entries.some((each) => each.unit === unit && each.phase !== Phase.Squashed && occupies(each, start));
    owner.find = ({ units }, start) => owner.state[units.find((unit) => !taken(unit, start)) ?? NONE];
  };
}

export const UNIT_MISTAKES: readonly Mistake<Units>[] = [
  {
    id: 'overlaps-unpipelined-unit',
    name: 'Started an instruction on a unit that was still busy',
    correction: 'A unit that is not pipelined takes nothing new until the cycle after its last execute cycle.',
    shows: (units) => units.usesUnit(false),
    adopt: busyWhile(({ executeStart }, start) => executeStart === start),
  },
  {
    id: 'waits-for-pipelined-unit',
    name: 'Waited for a pipelined unit to empty',
    correction: 'A pipelined unit starts a new instruction every cycle, while the earlier ones are still in it.',
    shows: (units) => units.usesUnit(true),
    adopt: busyWhile(({ executeStart, executeEnd }, start) => executeStart <= start && start <= executeEnd),
  },
  {
    id: 'unit-free-in-result-cycle',
    name: 'Started an instruction on a unit that still held a result',
    correction: 'On this machine a unit that is not pipelined is busy until the cycle after its result.',
    shows: (units) => units.heldThroughResult && units.usesUnit(false),
    adopt: (units) => (units.heldThroughResult = false),
  },
];
