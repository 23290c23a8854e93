import type { Access } from '../../../isa/instruction';
import { covers, createMemory, type Memory, overlaps, readThrough, writeMemory } from '../../../isa/memory';
import { NEVER } from '../../../model/cycles';
import { REFUSED } from '../../../parts/cache/hierarchy';
import type { Caches } from '../caches';
import { type Entry, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Sentence } from '../report/card';
import type { CoreEvents } from '../report/events';
import type { CoreSettings } from '../settings';
import type { View } from '../tables/view';
import type { Ports } from './ports';
import { memoryView, storeBufferView } from './tables';

/** A load can be held until two cycles after a store's result, so a store is remembered for that long. */
const REMEMBERED_FOR = 2;

const EVENTS = {
  'memory/store': {
    rule: 'stores',
    sentence: (who, { address, value }: { address: number; value: number }) =>
      `${who} writes ${value} to memory at ${address}.`,
  },
  'memory/store-buffered': {
    rule: 'stores',
    sentence: (who) => `${who} waits in the store buffer for a cycle in which memory is free.`,
  },
} satisfies CoreEvents;

interface State {
  readonly memory: Memory;
  /** Stores from dispatch until no load can depend on them, oldest first. */
  readonly stores: Entry[];
  /** How many have committed and not written. */
  buffered: number;
}

/** Memory, and the stores on their way to it. They write in program order, which leaves only reads to be checked. */
export abstract class StoreQueue extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;
  /** Whether a load can take its value from a store that has not written. */
  readonly forwards: boolean;
  protected readonly bufferSize: number;

  constructor(
    context: Context,
    { passing, storeBuffer }: CoreSettings['loadsAndStores'],
    protected readonly ports: Ports,
    private readonly caches: Caches | undefined,
  ) {
    super(context);
    this.forwards = passing === 'forward';
    this.bufferSize = storeBuffer;
  }

  abstract mayWrite(store: Entry): boolean;
  abstract committed(store: Entry): void;
  abstract sentence(): Sentence;

  start(): State {
    return { memory: createMemory(this.context.program), stores: [], buffered: 0 };
  }

  accessOf({ route }: Entry): Access {
    return route.instruction.access!;
  }

  get hasUnwritten(): boolean {
    return this.state.stores.at(-1)?.access!.written === NEVER;
  }

  dropSquashed(): void {
    const { stores } = this.state;
    while (stores.at(-1)?.phase === Phase.Squashed) stores.pop();
  }

  /** Why no store can commit now, if none can. */
  refusesCommit(): 'store-buffer-full' | 'memory-busy' | undefined {
    if (this.state.buffered >= Math.max(1, this.bufferSize)) return 'store-buffer-full';
    return this.bufferSize === 0 && this.ports.areBusy ? 'memory-busy' : undefined;
  }

  write(): void {
    const { stores, memory } = this.state;
    const { now } = this.clock;
    while (stores.length > 0 && stores[0]!.access!.written < now - REMEMBERED_FOR) stores.shift();
    for (const entry of stores) {
      const { address, written } = entry.access!;
      if (written !== NEVER) continue;
      if (!this.mayWrite(entry) || this.ports.areBusy) return;
      // Nothing waits for a write that misses, once the cache has taken it.
      if (this.caches?.access(entry) === REFUSED) return;
      writeMemory(memory, address, this.accessOf(entry), entry.value);
      entry.access!.written = now;
      this.ports.holdForWrite();
      this.written(entry);
      this.log?.tell('memory/store', { entry }, { address, value: entry.value });
      if (this.bufferSize > 0) return;
    }
  }

  protected written(_store: Entry): void {}

  /** The older stores, oldest first, that have data for some of a load's bytes and have not written memory. */
  suppliers(load: Entry): Entry[] {
    const found: Entry[] = [];
    for (const store of this.state.stores) {
      if (store.number > load.number) break;
      if (store.finished === NEVER || store.access!.written !== NEVER) continue;
      if (this.overlap(store, store.access!.address, load, load.access!.address)) found.push(store);
    }
    return found;
  }

  /** An address that is not known overlaps nothing. */
  overlap(store: Entry, storeAddress: number, load: Entry, loadAddress: number): boolean {
    if (Number.isNaN(storeAddress) || Number.isNaN(loadAddress)) return false;
    return overlaps(storeAddress, this.accessOf(store), loadAddress, this.accessOf(load));
  }

  suppliesAll(store: Entry, load: Entry): boolean {
    return covers(store.access!.address, this.accessOf(store), load.access!.address, this.accessOf(load));
  }

  /** What a load reads, with these stores laid over memory. */
  readOver(load: Entry, stores: readonly Entry[]): number {
    const pending = stores.map((each) => ({
      address: each.access!.address,
      access: this.accessOf(each),
      value: each.value,
    }));
    return readThrough(this.state.memory, load.access!.address, this.accessOf(load), pending);
  }

  views(): View[] {
    const { loads, stores } = this.outlook;
    return [
      ...(stores && this.bufferSize > 0 ? [storeBufferView(this, this.bufferSize)] : []),
      ...(loads || stores ? [memoryView(this)] : []),
    ];
  }
}

/** With a reorder buffer, a store may yet be squashed, so it leaves memory alone until it has committed. */
export class WriteAtCommit extends StoreQueue {
  /** Loads have the port before the store buffer. */
  mayWrite(store: Entry): boolean {
    if (store.phase !== Phase.Retired) return false;
    return this.bufferSize === 0 || (store.commit < this.clock.now && this.ports.haveSpare);
  }

  committed(entry: Entry): void {
    if (entry.access!.written === NEVER) this.state.buffered++;
    if (this.bufferSize > 0) this.log?.tell('memory/store-buffered', { entry }, {});
    else this.write();
  }

  protected override written(store: Entry): void {
    if (store.phase === Phase.Retired) this.state.buffered--;
  }

  sentence(): Sentence {
    return this.bufferSize === 0
      ? 'It writes memory as it commits.'
      : 'After it commits it waits in the store buffer, which writes one a cycle when no load needs the port.';
  }

  mistakes(): readonly Mistake<StoreQueue>[] {
    return STORE_MISTAKES;
  }
}

/** With no reorder buffer, a store writes once it has finished and the older loads have read. */
export class WriteAtFinish extends StoreQueue {
  mayWrite(store: Entry): boolean {
    const unread = ({ number, route, memory }: Entry): boolean =>
      number < store.number && route.load && memory === NEVER;
    return store.finished !== NEVER && !this.window.entries.some(unread);
  }

  committed(): void {}

  sentence(): Sentence {
    return 'It writes memory once it has finished, and no sooner than the older loads and stores have been there.';
  }
}

export const STORE_MISTAKES: readonly Mistake<StoreQueue>[] = [
  {
    id: 'store-writes-before-commit',
    name: 'Let a store write memory before it committed',
    correction: 'A write to memory cannot be undone, so a store holds its data until it commits.',
    shows: ({ outlook }) => outlook.stores,
    adopt: (stores) => (stores.mayWrite = ({ finished }) => finished !== NEVER),
  },
  {
    id: 'load-reads-stale-memory',
    name: 'Read memory past a store that had not written it yet',
    correction:
      'A finished store is not in memory until it commits. A load of its address takes the value from the store.',
    shows: ({ outlook }) => outlook.loads && outlook.stores,
    adopt: (_, { loadsAndStores }) => loadsAndStores.misread(() => []),
  },
];
