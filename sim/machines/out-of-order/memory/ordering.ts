import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { type Entry, hasOperands, NONE, operandValue, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Sentence } from '../report/card';
import { type CoreEvents, type Producer, stall } from '../report/events';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';
import type { ValuePrediction } from '../value-prediction';
import type { StoreQueue } from './store-queue';

const LOAD_WAITS = { rule: ['loads', 'stores'], waitsFor: 'memory', delays: 'memory' } as const;

const EVENTS = {
  'recover/load-replay': {
    rule: 'loads',
    sentence: (who, { address, producer }: Producer & { address: number }) =>
      `${who} read ${address} before the older store ${producer} wrote it, so it must run again.`,
  },
  'stall/memory-order': stall<Producer>({
    ...LOAD_WAITS,
    why: ({ producer }) => `loads and stores go one at a time in order, and ${producer} is first`,
    because: ({ producer }) => `loads and stores go in order, and ${producer} was first`,
    endedBy: ['memory', 'executeStart'],
  }),
  'stall/store-address': stall<Producer>({
    ...LOAD_WAITS,
    why: ({ producer }) => `the address of the older store ${producer} is not known yet`,
    because: ({ producer }) => `it needed the address of the older store ${producer}`,
    endedBy: ['executeStart'],
  }),
  'stall/predicted-dependence': stall<Producer>({
    ...LOAD_WAITS,
    rule: 'dependence-prediction',
    why: ({ producer }) => `it has been replayed before, so it waits for the address of the store ${producer}`,
    because: ({ producer }) => `it had been replayed before, and waited for the address of ${producer}`,
    endedBy: ['executeStart'],
  }),
  'stall/store-conflict': stall<Producer>({
    ...LOAD_WAITS,
    why: ({ producer }) => `it reads what the older store ${producer} writes, and must wait for that data`,
    because: ({ producer }) => `it reads what the store ${producer} writes`,
  }),
  'stall/store-pending': stall<Producer>({
    ...LOAD_WAITS,
    why: ({ producer }) => `it cannot pass the older store ${producer} until that has written memory`,
    because: ({ producer }) => `the store ${producer} had to write memory first`,
    endedBy: ['commit', 'result', 'memory'],
  }),
} satisfies CoreEvents;

type Conflict = 'store-address' | 'predicted-dependence' | 'store-conflict' | 'store-pending';
export type Settings = CoreSettings['loadsAndStores'];

/** What a load waits for. The orders differ in what they make of an older store whose address is not known. */
export abstract class Ordering extends Part<undefined, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    readonly settings: Settings,
    readonly stores: StoreQueue,
  ) {
    super(context);
  }

  /** Told of each instruction once it has been renamed. */
  enter(_entry: Entry, _route: Route): void {}

  /** Whether one that meets memory in its first execute cycle may be selected for cycle `when`. */
  mayStart(entry: Entry, when: number): boolean {
    return this.mayAccess(entry, when);
  }

  /** Whether the older loads and stores let this one meet memory in cycle `when`. */
  mayAccess(entry: Entry, when: number): boolean {
    if (!entry.route.load) return true;
    for (const store of this.stores.state.stores) {
      if (store.number > entry.number) break;
      const cause = this.conflict(store, entry, when);
      if (!cause) continue;
      this.log?.stall(cause, { entry }, { producer: labelOf(store.number) });
      return false;
    }
    return true;
  }

  /** Each gives the load that must run again because of this store, if there is one. */
  storeFinished(_store: Entry): Entry | undefined {
    return undefined;
  }

  storeCommitted(_store: Entry): Entry | undefined {
    return undefined;
  }

  private conflict(store: Entry, load: Entry, when: number): Conflict | undefined {
    const { passing } = this.settings;
    const pending = store.access!.written >= when;
    if (passing === 'none' && pending) return 'store-pending';
    if (!this.knowsAddress(store, when)) return this.unknownAddress(load);
    if (!this.sameBytes(store, load)) return undefined;
    if (passing === 'bypass' && pending) return 'store-pending';
    const nextCycle = load.route.memoryStep || !store.route.hasResult;
    return store.due + (nextCycle ? 1 : this.timing.resultToExecute) > when ? 'store-conflict' : undefined;
  }

  protected knowsAddress(store: Entry, when: number): boolean {
    return store.executeStart < when;
  }

  protected unknownAddress(_load: Entry): Conflict | undefined {
    return 'store-address';
  }

  protected sameBytes(store: Entry, load: Entry): boolean {
    return this.stores.overlap(store, store.access!.address, load, this.addressOf(load));
  }

  /** `NaN` for a load that is selected ahead of its base. */
  private addressOf(load: Entry): number {
    if (load.phase === Phase.Addressed) return load.access!.address;
    if (!hasOperands(load)) return NaN;
    return load.route.instruction.effectiveAddress(operandValue(load, 0), operandValue(load, 1), 0);
  }

  /** Its sentences on the rules card, around the one on passing stores. */
  abstract sentences(passing: Sentence): Sentence[];
}

export class WaitForAddresses extends Ordering {
  sentences(passing: Sentence): Sentence[] {
    const waits = "A load waits until the cycle after each older store's first execute cycle, for its address.";
    return [this.outlook.stores && waits, passing];
  }
}

export class InOrder extends Ordering {
  override mayAccess(entry: Entry, when: number): boolean {
    const ahead = this.window.entries.findLast(
      (older) =>
        older.number < entry.number &&
        older.access !== null &&
        older.phase !== Phase.Squashed &&
        (older.route.memoryStep ? older.memory : older.executeStart) >= when,
    );
    if (!ahead) return super.mayAccess(entry, when);
    this.log?.stall('memory-order', { entry }, { producer: labelOf(ahead.number) });
    return false;
  }

  sentences(passing: Sentence): Sentence[] {
    return ['Loads and stores go to memory in program order, one a cycle.', passing];
  }
}

const GOES_AHEAD = 'A load does not wait for a store whose address is not known.';

/** A load reads ahead of an unknown address, and is replayed if that was wrong. */
export class Speculate extends Ordering {
  constructor(
    context: Context,
    settings: Settings,
    stores: StoreQueue,
    private readonly prediction: ValuePrediction | undefined,
  ) {
    super(context, settings, stores);
  }

  protected override unknownAddress(load: Entry): Conflict | undefined {
    return this.prediction?.expectsDependence(load) ? 'predicted-dependence' : undefined;
  }

  override storeFinished(store: Entry): Entry | undefined {
    this.markEarlyLoads(store);
    return this.settings.checkAt === 'result' ? this.storeCommitted(store) : undefined;
  }

  /** Marks the younger loads that have already read a store's bytes from somewhere older. */
  markEarlyLoads(store: Entry): void {
    for (const load of this.window.entries) {
      if (load.number < store.number || load.memory === NEVER || load.phase === Phase.Squashed) continue;
      const read = load.access!;
      if (!load.route.load || read.coveredBy > store.number) continue;
      if (!this.stores.overlap(store, store.access!.address, load, read.address)) continue;
      if (read.violatedBy === NONE || store.number < read.violatedBy) read.violatedBy = store.number;
    }
  }

  override storeCommitted({ number }: Entry): Entry | undefined {
    const entry = this.window.entries.find(
      ({ access, phase }) => access?.violatedBy === number && phase !== Phase.Squashed,
    );
    if (!entry) return undefined;
    this.tally.count('loadReplays');
    this.log?.tell('recover/load-replay', { entry }, { producer: labelOf(number), address: entry.access!.address });
    this.prediction?.markDependence(entry);
    return entry;
  }

  sentences(passing: Sentence): Sentence[] {
    const when = this.settings.checkAt === 'result' ? 'finishes' : 'commits';
    const replay = `If that store turns out to write its bytes, the load and all after it are squashed when the store ${when}.`;
    return [GOES_AHEAD, passing, replay];
  }

  mistakes(): readonly Mistake<Speculate>[] {
    return ORDER_MISTAKES;
  }
}

/** With no reorder buffer to replay from, a load starts ahead of an unknown address but holds its read. */
export class CheckLate extends Ordering {
  override mayStart(): boolean {
    return true;
  }

  sentences(passing: Sentence): Sentence[] {
    return [
      GOES_AHEAD,
      passing,
      'With no reorder buffer to replay it from, it then holds its read until the address is.',
    ];
  }

  mistakes(): readonly Mistake<Ordering>[] {
    return [WAITS_FOR_EVERY_STORE];
  }
}

export const WAITS_FOR_EVERY_STORE: Mistake<Ordering> = {
  id: 'load-waits-for-every-store',
  name: 'Held a load behind a store to another address',
  correction: 'On this machine a load passes older stores, unless one is known to write the bytes that it reads.',
  adopt({ context, settings, stores }, { loadsAndStores }) {
    loadsAndStores.order = new InOrder(context, settings, stores);
  },
};

export const ORDER_MISTAKES: readonly Mistake<Speculate>[] = [
  WAITS_FOR_EVERY_STORE,
  {
    id: 'keeps-early-load',
    name: 'Kept a load that had read too early',
    correction:
      'A store checks the younger loads that have gone ahead of it. One that read its bytes is squashed, with all that follows.',
    adopt: (order) => (order.markEarlyLoads = () => undefined),
  },
];
