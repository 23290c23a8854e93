import { LONG_AGO, NEVER } from '../../../model/cycles';
import { range } from '../../../model/spelling';
import { memberNames } from '../../../settings/coverage';
import { type Entry, NONE } from '../entry';
import { type Context, Part } from '../part';
import { classesIn, type Line } from '../report/card';
import { type CoreEvents, type JustFreed, stall, tooSoon, until } from '../report/events';
import type { Retirement } from '../retirement';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';
import type { Neighbours } from '../tables/entry-columns';
import type { View } from '../tables/view';
import { stationColumns, stationView } from './station-table';

const EVENTS = {
  'free/station': {
    rule: 'stations',
    sentence: (who, { station, atStart }: { station: string; atStart: boolean }) =>
      `${who} leaves ${station}, ${atStart ? 'since it has started' : 'now that it has finished'}.`,
  },
  'stall/station-full': stall<{ station: string } & JustFreed>({
    rule: 'dispatch',
    waitsFor: 'station',
    delays: 'dispatch',
    why: (facts) => `no ${facts.station} station is free${tooSoon(facts)}`,
    because: ({ station }, other) => until(`no ${station} station was free`, other),
    endsOnReuse: true,
  }),
  'stall/station-not-empty': stall<{ station: string }>({
    rule: 'stations',
    waitsFor: 'station',
    delays: 'dispatch',
    why: ({ station }) => `the ${station} station accepts nothing until it is empty`,
    because: ({ station }) => `the ${station} station had to empty first`,
  }),
} satisfies CoreEvents;

const ALLOCATION_RULES = {
  lowest: 'The lowest free entry is taken.',
  rotating: 'The first free entry after the last one taken is taken.',
  spread: 'The lowest free entry is taken, but a later instruction of the same cycle tries the next station first.',
};

export interface StationEntry {
  readonly number: number;
  /** The cycle in which it was last taken. */
  taken: number;
  /** The cycle in which it was freed. `NEVER` while it is taken. */
  freed: number;
  /** The free entries of a station are linked, lowest first, from its dummy `head`. */
  nextFree: StationEntry | null;
  readonly head: StationEntry | null;
}

interface State {
  readonly entries: StationEntry[];
  /** For each station, the dummy that starts its list of free entries. */
  readonly heads: StationEntry[];
  lastTaken: number;
  busy: number;
  /** `busy`, added up over the cycles. */
  occupancy: number;
}

/** The reservation stations. Their entries are numbered through all of them. */
export class Stations extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;
  readonly names: readonly string[];
  /** The station that each entry belongs to. */
  readonly groups: readonly number[];
  private readonly order: CoreSettings['allocation']['stations'];
  /** Whether the search for a free entry may start anywhere but at the lowest. */
  private readonly movesOn: boolean;
  private readonly aligned: boolean;
  private beforeFound: StationEntry | null = null;

  constructor(
    context: Context,
    private readonly settings: Pick<CoreSettings, 'stations' | 'queues' | 'allocation' | 'dispatch'>,
  ) {
    super(context);
    const sizes = settings.stations.map(({ name, entries }) => ({ name, size: entries }));
    const members = memberNames('stations', sizes);
    this.names = members.flat();
    this.groups = members.flatMap((names, group) => names.map(() => group));
    this.order = settings.allocation.stations;
    this.movesOn = this.order !== 'lowest';
    this.aligned = settings.dispatch.aligned;
  }

  start(): State {
    const heads = this.settings.stations.map(() => createStationEntry(NONE, null));
    const entries = this.groups.map((group, number) => createStationEntry(number, heads[group]!));
    for (const entry of entries.toReversed()) linkFree(entry);
    return { entries, heads, lastTaken: NONE, busy: 0, occupancy: 0 };
  }

  lacks(route: Route): string | undefined {
    const ahead = this.movesOn ? this.findBefore(route, this.firstToTry()) : null;
    this.beforeFound = ahead ?? this.findBefore(route, 0);
    return this.beforeFound === null ? this.whyNone(route) : undefined;
  }

  private whyNone(route: Route): string {
    if (this.aligned && route.stations.some((group) => this.room(group, this.timing.freedBy, 1) > 0)) {
      this.log?.stall('station-not-empty', { route }, { station: this.titleOf(route) });
      return 'station-not-empty';
    }
    this.log?.stall('station-full', { route }, { station: this.titleOf(route), justFreed: this.anyFree(route) });
    return 'station-full';
  }

  /** Whether all of these would find an entry that was freed by cycle `freedBy`. */
  fit(routes: readonly Route[], freedBy: number): boolean {
    const room = this.state.heads.map((_, group) => this.room(group, freedBy, routes.length));
    return routes.every(({ stations }) => stations.some((group) => room[group]!-- > 0));
  }

  /** Counts the entries of a station that were freed by cycle `freedBy`, up to `most`. */
  private room(group: number, freedBy: number, most: number): number {
    let room = 0;
    for (let free = this.state.heads[group]!.nextFree; free && room < most; free = free.nextFree) {
      if (free.freed <= freedBy) room++;
    }
    return room;
  }

  /** Gives an instruction the entry that `lacks` has just found for it. */
  take(entry: Entry): void {
    const { state } = this;
    const before = this.beforeFound!;
    const found = before.nextFree!;
    before.nextFree = found.nextFree;
    found.taken = entry.dispatch;
    found.freed = NEVER;
    entry.held = found;
    state.busy++;
    state.lastTaken = entry.station = found.number;
  }

  holds(entry: Entry): boolean {
    return entry.held !== null;
  }

  leave(entry: Entry): void {
    if (this.log !== undefined) this.tellLeaving(entry);
    this.cancel(entry);
  }

  private tellLeaving(entry: Entry): void {
    if (!this.holds(entry)) return;
    const atStart = this.timing.stationFreedAt === 'execute';
    this.log?.tell('free/station', { entry }, { station: this.nameOf(entry), atStart });
  }

  /** Frees the entry of an instruction, if it still has one, without a word. */
  cancel(entry: Entry): void {
    const { held } = entry;
    if (held === null) return;
    entry.held = null;
    held.freed = this.clock.now;
    linkFree(held);
    this.state.busy--;
  }

  /** Finds an entry that an instruction could take, from number `first` on, and gives the link that leads to it. */
  private findBefore({ stations }: Route, first: number): StationEntry | null {
    const { freedBy } = this.timing;
    for (let choice = 0; choice < stations.length; choice++) {
      if (this.aligned && !this.wasEmpty(stations[choice]!)) continue;
      let before = this.state.heads[stations[choice]!]!;
      for (let free = before.nextFree; free !== null; before = free, free = free.nextFree) {
        if (free.freed <= freedBy && free.number >= first) return before;
      }
    }
    return null;
  }

  private firstToTry(): number {
    const { entries, lastTaken } = this.state;
    if (this.order === 'rotating') return lastTaken + 1;
    const again = lastTaken !== NONE && this.wasJustTaken(entries[lastTaken]!);
    return again ? this.groups.lastIndexOf(this.groups[lastTaken]!) + 1 : 0;
  }

  /** Whether a station held nothing when this cycle's dispatch began. */
  private wasEmpty(group: number): boolean {
    return this.state.entries.every(
      (entry) => this.groups[entry.number] !== group || entry.freed <= this.timing.freedBy || this.wasJustTaken(entry),
    );
  }

  private wasJustTaken({ taken, freed }: StationEntry): boolean {
    return taken === this.clock.now && freed === NEVER;
  }

  private anyFree({ stations }: Route): boolean {
    return stations.some((group) => this.state.heads[group]!.nextFree !== null);
  }

  private titleOf({ stations }: Route): string {
    return [...new Set(stations.map((group) => this.settings.stations[group]!.name))].join(' or ');
  }

  endCycle(): void {
    const { state } = this;
    state.occupancy += state.busy;
  }

  /** The instructions that have an entry, by its number. */
  holders(): Map<number, Entry> {
    return new Map(this.window.entries.filter((entry) => this.holds(entry)).map((entry) => [entry.station, entry]));
  }

  nameOf({ station }: Entry): string {
    return this.names[station]!;
  }

  entriesOf(groups: readonly number[]): number[] {
    return range(this.groups.length).filter((at) => groups.includes(this.groups[at]!));
  }

  counters(): Record<string, number> {
    return { stationOccupancy: this.tally.perCycle(this.state.occupancy) };
  }

  views(neighbours: Neighbours): View[] {
    return this.context.tables.stations?.length === 0 ? [] : [stationView(this, neighbours)];
  }

  rules(neighbours: Neighbours & { readonly retirement: Retirement }): Line[] {
    const { program, tables } = this.context;
    const homes = [...this.settings.stations, ...this.settings.queues].flatMap(({ name, holds, entries }) =>
      classesIn(program, holds) ? `${name} (${entries}): ${classesIn(program, holds)}` : [],
    );
    const columns = stationColumns(this.context, neighbours);
    return [
      [
        'stations',
        `${homes.join('; ')}.`,
        ALLOCATION_RULES[this.order],
        this.aligned && 'A station accepts nothing until it is empty.',
        `An instruction leaves its station ${this.timing.stationFreedAt === 'result' ? 'as it finishes' : 'in its first execute cycle'}.`,
      ],
      [
        'tables',
        'A freed station is emptied.',
        (neighbours.retirement.resource ?? neighbours.renaming.resource) &&
          (tables.keepFreed ? 'Other freed entries keep what they held.' : 'So is any other freed entry.'),
        (columns.includes('vk') || columns.includes('op2')) && 'A constant stands as the operand after the registers.',
        columns.includes('a') && 'A holds the offset, and from the first execute cycle the address.',
        this.outlook.stores && "A store's first operand is its base, and its second its data.",
      ],
    ];
  }
}

function createStationEntry(number: number, head: StationEntry | null): StationEntry {
  return { number, taken: LONG_AGO, freed: LONG_AGO, nextFree: null, head };
}

function linkFree(entry: StationEntry): void {
  let before = entry.head!;
  while (before.nextFree !== null && before.nextFree.number < entry.number) before = before.nextFree;
  entry.nextFree = before.nextFree;
  before.nextFree = entry;
}
