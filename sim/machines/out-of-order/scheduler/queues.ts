import { NEVER } from '../../../model/cycles';
import { bit, range } from '../../../model/spelling';
import type { Station } from '../../../settings/resources';
import { counterName } from '../clock';
import type { Entry } from '../entry';
import { type Context, Part } from '../part';
import type { Line } from '../report/card';
import { type CoreEvents, stall, until } from '../report/events';
import { append, createRing, hasRoom, rewind, type Ring } from '../ring';
import type { Route } from '../routes';
import { entryFields, type Neighbours } from '../tables/entry-columns';
import type { EntryField } from '../tables/fields';
import { ringView } from '../tables/ring';
import type { View } from '../tables/view';

const EVENTS = {
  'free/queue': { rule: 'stations', sentence: (who, { queue }: { queue: string }) => `${who} leaves the ${queue}.` },
  'stall/queue-full': stall<{ queue: string }>({
    rule: 'stations',
    waitsFor: 'ROB entry',
    delays: 'dispatch',
    why: ({ queue }) => `the ${queue} is full`,
    because: ({ queue }, other) => until(`no entry of the ${queue} was free`, other),
    endedBy: ['commit', 'result'],
    endsOnReuse: true,
  }),
} satisfies CoreEvents;

interface Queue extends Ring {
  length: number;
  /** `length`, added up over the cycles. */
  occupancy: number;
}

/** Further buffers in program order, such as load and store queues. An instruction keeps its place until it is done. */
export class Queues extends Part<Queue[], typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    readonly settings: readonly Station[],
  ) {
    super(context);
  }

  start(): Queue[] {
    return this.settings.map(({ entries }) => ({ length: 0, occupancy: 0, ...createRing(entries) }));
  }

  lacks(route: Route): string | undefined {
    const full = route.queues.find((queue) => !hasRoom(this.state[queue]!, this.timing.freedBy));
    if (full === undefined) return undefined;
    this.log?.stall('queue-full', { route }, { queue: this.settings[full]!.name });
    return 'queue-full';
  }

  join(entry: Entry, { queues }: Route): void {
    for (let at = 0; at < queues.length; at++) {
      const queue = this.state[queues[at]!]!;
      append(queue, entry);
      queue.length++;
    }
  }

  leave(entry: Entry, { queues }: Route): void {
    for (let at = 0; at < queues.length; at++) {
      this.state[queues[at]!]!.length--;
      this.log?.tell('free/queue', { entry }, { queue: this.settings[queues[at]!]!.name });
    }
  }

  /** Takes the youngest instruction off the tail of its queues. */
  removeYoungest(entry: Entry, route: Route): void {
    this.leave(entry, route);
    for (const queue of route.queues) rewind(this.state[queue]!, entry);
  }

  endCycle(): void {
    for (let at = 0; at < this.state.length; at++) this.state[at]!.occupancy += this.state[at]!.length;
  }

  /** The places that an instruction has, in words. */
  placesOf(entry: Entry): string {
    const placeIn = (queue: number): string =>
      `${this.settings[queue]!.name} entry ${this.state[queue]!.slots.indexOf(entry) + this.context.tables.firstRobEntry}`;
    return entry.route.queues.map(placeIn).join(' and ');
  }

  holding(kind: 'store' | 'branch'): boolean {
    return this.settings.some(({ holds }) => holds.includes(kind));
  }

  /** The queues that some instruction of the program joins. */
  used(): number[] {
    return range(this.settings.length).filter((queue) => this.routes.some(({ queues }) => queues.includes(queue)));
  }

  counters(): Record<string, number> {
    const named = ({ name }: Station, at: number): [string, number] => [
      counterName(`${name.toLowerCase()} occupancy`),
      this.tally.perCycle(this.state[at]!.occupancy),
    ];
    return Object.fromEntries(this.settings.map(named));
  }

  rules(): Line[] {
    return [this.settings.length > 0 && ['stations', 'It keeps its place in a queue until it is done.']];
  }

  /** Each queue has the columns that its classes call for. */
  views(neighbours: Neighbours): View[] {
    const { context } = this;
    return this.used().map((queue) => {
      const { name, holds, entries } = this.settings[queue]!;
      const memory = holds.every((kind) => kind === 'load' || kind === 'store');
      const fields = entryFields(context, neighbours, [
        'busy',
        'instruction',
        ...(memory ? ['address', 'value'] : []),
        ...(holds.includes('alu') ? neighbours.renaming.columns.rob : []),
        ...(neighbours.recovery.drains ? ['valid'] : []),
        ...(holds.includes('branch') && this.outlook.branches ? ['predicted', 'taken'] : []),
        'finished',
      ]);
      return ringView(context, {
        id: `queue${queue + 1}`,
        title: name,
        role: memory ? 'memory' : 'rob',
        fields: [...fields, ...(holds.every((kind) => kind === 'load') ? this.olderStoresField() : [])],
        labels: range(entries).map((entry) => String(entry + context.tables.firstRobEntry)),
        ring: () => this.state[queue]!,
        takes: ({ queues }) => queues.includes(queue),
        freedBy: ['queue'],
      });
    });
  }

  /** A load's vector over the entries of the store queue, the first of which is the leftmost bit. */
  private olderStoresField(): EntryField[] {
    const queue = this.settings.findIndex(({ holds }) => holds.includes('store'));
    if (!this.context.tables.olderStores || queue < 0 || !this.outlook.stores) return [];
    const meaning = 'a bit for each older store whose address is not known';
    const unknown = (store: Entry | null, load: Entry): boolean =>
      store?.squashed === NEVER && store.number < load.number && Number.isNaN(store.access?.address);
    return [
      {
        column: { id: 'stores', label: 'Older stores', meaning, type: 'bits', bits: this.settings[queue]!.entries },
        cell: (load) =>
          this.state[queue]!.slots.map((store) => bit(load.squashed === NEVER && unknown(store, load))).join(''),
      },
    ];
  }
}
