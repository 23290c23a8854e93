import { LONG_AGO } from '../../../model/cycles';
import { entriesOf } from '../age-list';
import { type Entry, NONE, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import { type Sentence, upTo } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import { winnersAmong } from '../report/narrator';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';
import { type Priority, youngestFirst } from './selection';
import type { Units } from './units';

type Settings = CoreSettings['buses'];

const REASONS: Readonly<Record<Settings['priority'], string>> = {
  oldest: 'since the oldest result goes first',
  'first-finished': 'since the result that was ready first goes first',
  'by-unit': 'since results go in the order of their units',
};

const EVENTS = {
  'stall/bus-busy': stall<{ winners: string; buses: string; priority: Settings['priority'] }>({
    rule: 'result',
    waitsFor: 'bus',
    delays: 'result',
    why: ({ winners, buses, priority }) => `${winners} won ${buses}, ${REASONS[priority]}`,
    because: ({ winners, buses }) => `${winners} had ${buses} in the cycle before`,
  }),
} satisfies CoreEvents;

interface State {
  /** How many have been asked for in this cycle. */
  used: number;
  /** The last cycle in which each unit broadcast, where each has its own bus. */
  readonly broadcast: number[];
}

/** The result buses, and who wins them. */
export class Buses extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;
  /** Nothing stands for oldest first, which needs no sorting. */
  priority: Priority | undefined;

  constructor(
    context: Context,
    readonly settings: Settings,
    public count: number,
    private readonly units: Units,
  ) {
    super(context);
    const priorities: Record<Settings['priority'], Priority | undefined> = {
      oldest: undefined,
      'first-finished': (a, b) => a.executeEnd - b.executeEnd,
      'by-unit': (a, b) => units.each[a.unit]!.group - units.each[b.unit]!.group,
    };
    this.priority = priorities[settings.priority];
  }

  start(): State {
    return { used: 0, broadcast: this.units.each.map(() => LONG_AGO) };
  }

  /** The executing instructions, in the order in which they may try for a bus where age does not decide. */
  ranked(priority: Priority): Entry[] {
    const underWay = entriesOf(this.window.underWay);
    const quiet = ({ route }: Entry): number => Number(!route.broadcasts);
    return underWay
      .filter(({ phase }) => phase === Phase.Executing)
      .sort((a, b) => quiet(a) - quiet(b) || priority(a, b));
  }

  isNeeded(route: Route): boolean {
    return route.broadcasts;
  }

  /** Gives an instruction a bus for this cycle, if one is left. */
  take(entry: Entry): boolean {
    if (this.settings.perUnit ? this.takeOwn(entry) : this.state.used++ < this.count) return true;
    this.tellBusy(entry);
    return false;
  }

  private takeOwn({ unit }: Entry): boolean {
    const { broadcast } = this.state;
    const isFree = broadcast[unit] !== this.clock.now;
    broadcast[unit] = this.clock.now;
    return isFree;
  }

  private tellBusy(entry: Entry): void {
    if (!this.log) return;
    const { perUnit, priority } = this.settings;
    const winners = this.window.entries.filter(
      ({ finished, route, unit }) =>
        finished === this.clock.now && route.broadcasts && (perUnit ? unit === entry.unit : unit !== NONE),
    );
    const buses = perUnit ? "its unit's bus" : this.count === 1 ? 'the bus' : 'the buses';
    this.log?.stall('bus-busy', { entry }, { winners: winnersAmong(winners), buses, priority });
  }

  /** Whether the units compete for a few buses. */
  get areShared(): boolean {
    return !this.settings.perUnit && this.count !== Infinity;
  }

  sentences(): Sentence[] {
    const winner = {
      oldest: 'the oldest',
      'first-finished': 'the one that finished executing first, then the oldest,',
      'by-unit': `the order ${this.units.settings.map(({ name }) => name).join(', ')}, then the oldest,`,
    }[this.settings.priority];
    const rest = this.units.heldThroughResult ? 'wait' : 'wait without holding up their units';
    return [
      this.settings.perUnit ? 'Each unit has its own bus.' : `${upTo(this.count, 'result')} a cycle.`,
      `If more are ready, ${winner} wins, and the rest ${rest}.`,
    ];
  }

  mistakes(): readonly Mistake<Buses>[] {
    return BUS_MISTAKES;
  }
}

export const BUS_MISTAKES: readonly Mistake<Buses>[] = [
  {
    id: 'ignores-bus-limit',
    name: 'Broadcast more results than there are buses',
    correction: 'A bus carries one result a cycle. The others wait, and so do their consumers.',
    shows: (buses) => buses.areShared,
    adopt: (buses) => (buses.count = Infinity),
  },
  {
    id: 'youngest-wins-bus',
    name: 'Gave the bus to the younger result',
    correction: 'When results compete for a bus, the oldest instruction in program order wins.',
    shows: (buses) => buses.areShared && !buses.priority,
    adopt: (buses) => (buses.priority = youngestFirst),
  },
  {
    id: 'oldest-wins-bus',
    name: 'Gave the bus to the oldest, on a machine that chooses otherwise',
    correction: 'Age only breaks ties here. Apply the bus priority on the rules card to the results that are ready.',
    shows: (buses) => buses.areShared && buses.priority !== undefined,
    adopt: (buses) => (buses.priority = undefined),
  },
  {
    id: 'store-takes-bus',
    name: 'Gave the bus to a store or a branch',
    correction: 'Stores and branches write no register, so they finish without a bus and hold up no other result.',
    shows: ({ areShared, outlook }) => areShared && (outlook.stores || outlook.branches),
    adopt: (buses) => (buses.isNeeded = () => true),
  },
];
