import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { CLASS_NAMES } from '../../../settings/resources';
import { type Entry, NONE, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import { classesIn, type Line } from '../report/card';
import { type CoreEvents, type Producer, stall } from '../report/events';
import { winnersAmong } from '../report/narrator';
import type { CoreSettings } from '../settings';
import type { View } from '../tables/view';
import { shiftRegisterView } from './shift-register-table';
import type { Stations } from './stations';

/** Orders the instructions that compete for something. Those that compare equal go oldest first. */
export type Priority = (a: Entry, b: Entry) => number;

export const youngestFirst: Priority = (a, b) => b.number - a.number;

const EVENTS = {
  'update/shift-register': { rule: 'selection', sentence: () => 'The result shift register moves on by one stage.' },
  'stall/in-order': stall<Producer>({
    rule: 'selection',
    waitsFor: 'its turn',
    delays: 'executeStart',
    why: ({ producer }) => `it goes in order, and ${producer} has not been selected`,
    because: ({ producer }) => `it goes in order, behind ${producer}`,
    endedBy: ['executeStart'],
  }),
  'stall/shift-register': stall<Producer>({
    rule: 'selection',
    waitsFor: 'its turn',
    delays: 'executeStart',
    why: ({ producer }) => `it would not finish after ${producer}, and results come in order`,
    because: ({ producer }) => `it had to start late enough to finish after ${producer}`,
  }),
  'stall/result-order': stall<Producer>({
    rule: 'selection',
    waitsFor: 'its turn',
    delays: 'result',
    why: ({ producer }) => `results come in order, and ${producer} has not finished`,
    because: ({ producer }) => `results come in order, and ${producer} was first`,
  }),
  'stall/station-port': stall<Producer>({
    rule: 'selection',
    waitsFor: 'issue slot',
    delays: 'executeStart',
    why: ({ producer }) => `its station feeds one unit in a cycle, and ${producer} has been selected from it`,
    because: ({ producer }) => `${producer} was selected from the same station in the cycle before`,
    endedBy: ['executeStart'],
  }),
  'stall/issue-width': stall<{ winners: string }>({
    rule: 'selection',
    waitsFor: 'issue slot',
    delays: 'executeStart',
    why: ({ winners }) => `${winners} took every issue slot of this cycle`,
    because: ({ winners }) => `${winners} took every issue slot in the cycle before`,
    endedBy: ['executeStart'],
  }),
} satisfies CoreEvents;

interface State {
  /** How many have been selected in this cycle. */
  used: number;
  lastStation: number;
}

/** Which of the ready instructions go first, and how many. */
export class Selection extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;
  readonly keepsOrder: boolean;
  private readonly takesTurns: boolean;
  /** Nothing stands for oldest first, which needs no sorting. */
  priority: Priority | undefined;

  constructor(
    context: Context,
    readonly settings: CoreSettings['selection'],
    public width: number,
    private readonly stations: Stations,
  ) {
    super(context);
    const { policy, priority, blocking, inOrder, resultShiftRegister } = settings;
    this.keepsOrder = blocking || resultShiftRegister || inOrder.length > 0;
    this.takesTurns = this.keepsOrder || settings.onePerStation;
    const byAge = policy === 'oldest' && priority.length === 0;
    this.priority = byAge ? undefined : (a, b) => this.rank(a) - this.rank(b) || this.place(a) - this.place(b);
  }

  start(): State {
    return { used: 0, lastStation: NONE };
  }

  get slotsLeft(): number {
    return this.width - this.state.used;
  }

  takeSlot(entry: Entry): void {
    this.state.used++;
    this.state.lastStation = entry.station;
  }

  /** Whether the settings that keep instructions in order let this one start in cycle `start`. */
  hasItsTurn(entry: Entry, start: number): boolean {
    return !this.takesTurns || this.isNext(entry, start);
  }

  private isNext(entry: Entry, start: number): boolean {
    if (this.keepsOrder && !this.followsOlder(entry, start)) return false;
    return !this.settings.onePerStation || this.stationIsIdle(entry, start);
  }

  /** A result shift register keeps results in order, even one that is late. */
  mayFinish(entry: Entry): boolean {
    return !this.settings.resultShiftRegister || this.finishesInOrder(entry);
  }

  private followsOlder(entry: Entry, start: number): boolean {
    const { resultShiftRegister } = this.settings;
    const { route } = entry;
    const due = this.timing.finishingCycle(route, entry, this.timing.lastCycle(route, entry, start));
    for (const older of this.window.entries) {
      if (older === entry) break;
      const waits = older.phase === Phase.Waiting && (resultShiftRegister || this.sharesQueue(older, entry));
      const overtakes = resultShiftRegister && older.phase !== Phase.Squashed && older.due >= due;
      if (!waits && !overtakes) continue;
      this.log?.stall(waits ? 'in-order' : 'shift-register', { entry }, { producer: labelOf(older.number) });
      return false;
    }
    return true;
  }

  private stationIsIdle(entry: Entry, start: number): boolean {
    const { groups } = this.stations;
    const rival = this.window.entries.find(
      ({ executeStart, station }) => executeStart === start && groups[station] === groups[entry.station],
    );
    if (rival) this.log?.stall('station-port', { entry }, { producer: labelOf(rival.number) });
    return !rival;
  }

  private finishesInOrder(entry: Entry): boolean {
    const older = this.window.entries.find(
      ({ number, finished, phase }) => number < entry.number && finished === NEVER && phase !== Phase.Squashed,
    );
    if (older) this.log?.stall('result-order', { entry }, { producer: labelOf(older.number) });
    return !older;
  }

  private sharesQueue(a: Entry, b: Entry): boolean {
    const { blocking, inOrder } = this.settings;
    if (blocking && this.stations.groups[a.station] === this.stations.groups[b.station]) return true;
    return [a, b].every(({ route }) => inOrder.includes(route.instruction.class));
  }

  private rank({ route }: Entry): number {
    const { priority } = this.settings;
    const position = priority.indexOf(route.instruction.class);
    return position < 0 ? priority.length : position;
  }

  private place({ station }: Entry): number {
    const { length } = this.stations.names;
    if (this.settings.policy === 'rotating') return (station - this.state.lastStation - 1 + length) % length;
    return this.settings.policy === 'lowest-entry' ? station : 0;
  }

  tellNoSlot(entry: Entry, start: number): void {
    if (!this.log) return;
    const winners = winnersAmong(this.window.entries.filter(({ executeStart }) => executeStart === start));
    this.log.stall('issue-width', { entry }, { winners });
  }

  tellProgress(): void {
    if (this.settings.resultShiftRegister) this.log?.tell('update/shift-register', {}, {});
  }

  views({ cycle }: { readonly cycle: { readonly halves: boolean } }): View[] {
    return this.settings.resultShiftRegister ? [shiftRegisterView(this.context, cycle.halves)] : [];
  }

  rules(): Line[] {
    const { policy, priority, blocking, inOrder, resultShiftRegister } = this.settings;
    const ordered = classesIn(this.context.program, inOrder);
    const winner = {
      oldest: 'The oldest ready instruction',
      'lowest-entry': 'The ready instruction in the lowest entry',
      rotating: 'The first ready instruction after the entry that was selected last',
    }[policy];
    return [
      [
        'selection',
        `${winner} wins a unit${this.width === Infinity ? '' : `, and at most ${this.width} can be selected in a cycle`}.`,
        priority.length > 0 && `But ${priority.map((kind) => CLASS_NAMES[kind]).join(', then ')} go first.`,
        this.settings.onePerStation && 'At most one is selected from each station.',
        blocking && 'One that waits holds back the younger ones in its station.',
        ordered && `Instructions of class ${ordered} go in order.`,
        resultShiftRegister && 'All go in order, and each only if it will finish after every older one.',
      ],
    ];
  }

  mistakes(): readonly Mistake<Selection>[] {
    return SELECTION_MISTAKES;
  }
}

/** For a misconception: also keeps an instruction back while any older one blocks it. */
export function holdBack(selection: Selection, blocks: (older: Entry, entry: Entry) => boolean): void {
  const hasItsTurn = selection.hasItsTurn.bind(selection);
  selection.hasItsTurn = (entry, start) =>
    hasItsTurn(entry, start) &&
    !selection.window.entries.some((older) => older.number < entry.number && blocks(older, entry));
}

export const SELECTION_MISTAKES: readonly Mistake<Selection>[] = [
  {
    id: 'selects-in-order',
    name: 'Held a ready instruction behind an older one that was waiting',
    correction: 'Instructions enter in order, but any that has its operands and a unit may execute.',
    shows: ({ settings }) => !settings.blocking && !settings.resultShiftRegister,
    adopt: (selection) => holdBack(selection, (older) => older.phase === Phase.Waiting),
  },
  {
    id: 'selects-youngest',
    name: 'Selected the younger of two ready instructions',
    correction:
      'When several are ready for one unit or slot, the oldest goes first, however long the others have waited.',
    shows: ({ priority }) => !priority,
    adopt: (selection) => (selection.priority = youngestFirst),
  },
  {
    id: 'selects-oldest',
    name: 'Selected the oldest, on a machine that chooses otherwise',
    correction: 'Age is not what decides here. Apply the selection rule on the rules card to the ready instructions.',
    shows: ({ priority }) => priority !== undefined,
    adopt: (selection) => (selection.priority = undefined),
  },
  {
    id: 'selects-out-of-turn',
    name: 'Started an instruction that had to wait its turn',
    correction: 'Operands and a unit are not enough here. This machine keeps the instruction behind an older one.',
    shows: ({ keepsOrder }) => keepsOrder,
    adopt: (selection) => (selection.hasItsTurn = () => true),
  },
  {
    id: 'ignores-issue-width',
    name: 'Selected more instructions than the machine is wide',
    correction: 'A free unit is not enough. Only so many instructions can be selected in one cycle, and the rest wait.',
    shows: ({ width }) => width !== Infinity,
    adopt: (selection) => (selection.width = Infinity),
  },
];
