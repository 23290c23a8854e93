import { readMemory } from '../../../isa/memory';
import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { REFUSED } from '../../../parts/cache/hierarchy';
import { numberOf } from '../../../settings/resources';
import type { Caches } from '../caches';
import { type Entry, hasOperands, NONE, operandsOf, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Line } from '../report/card';
import { type CoreEvents, type Producer, stall } from '../report/events';
import type { Route } from '../routes';
import type { Wakeup } from '../scheduler';
import type { CoreSettings } from '../settings';
import type { Ordering } from './ordering';
import type { Ports } from './ports';
import type { StoreQueue } from './store-queue';

type Forwarded = Producer & { address: number };

const EVENTS = {
  'memory/load': {
    rule: 'loads',
    sentence: (who, { address }: { address: number }) => `${who} reads memory at ${address}.`,
  },
  'memory/store-step': {
    rule: 'stores',
    sentence: (who) => `${who} has its address and its data, and takes its memory cycle.`,
  },
  'forward/store': {
    rule: 'loads',
    sentence: (who, { address, producer }: Forwarded) =>
      `${who} takes its value from ${producer}, the youngest of the older stores to ${address}.`,
  },
  'forward/store-part': {
    rule: 'loads',
    sentence: (who, { address, producer }: Forwarded) =>
      `${who} reads ${address} with some of its bytes from ${producer}: each comes from the youngest older store to it.`,
  },
  'stall/memory-width': stall({
    rule: 'dispatch',
    waitsFor: 'memory',
    delays: 'dispatch',
    why: () => 'no more loads and stores can enter in this cycle',
    because: () => 'no more loads and stores could enter in the cycle before',
  }),
  'stall/unsafe-request': stall<Producer>({
    rule: ['loads', 'stores'],
    waitsFor: 'branch',
    delays: 'memory',
    why: ({ producer }) => `it may be on a wrong path behind ${producer}, and memory takes only requests that are safe`,
    because: ({ producer }) => `the branch ${producer} had to resolve first`,
  }),
  'stall/store-data': stall<Producer>({
    rule: 'stores',
    waitsFor: 'operand',
    delays: 'memory',
    why: ({ producer }) => `it stores the result of ${producer}, and must come after it`,
    because: ({ producer }) => `it stores the result of ${producer}`,
  }),
} satisfies CoreEvents;

/** Takes loads and stores through their memory step. */
export class LoadStoreUnit extends Part<{ dispatched: number }, typeof EVENTS> {
  readonly events = EVENTS;
  private readonly settings: CoreSettings['loadsAndStores'];
  private readonly dispatchWidth: number;

  constructor(
    context: Context,
    { loadsAndStores, dispatch }: Pick<CoreSettings, 'loadsAndStores' | 'dispatch'>,
    public order: Ordering,
    private readonly stores: StoreQueue,
    private readonly ports: Ports,
    private readonly caches: Caches | undefined,
    private readonly wakeup: Wakeup,
  ) {
    super(context);
    this.settings = loadsAndStores;
    this.dispatchWidth = numberOf(dispatch.memoryOperations);
  }

  start(): { dispatched: number } {
    return { dispatched: 0 };
  }

  beginCycle(): void {
    this.state.dispatched = this.ports.state.used = 0;
  }

  lacksSlot(route: Route): string | undefined {
    if (this.state.dispatched < this.dispatchWidth) return undefined;
    this.log?.stall('memory-width', { route }, {});
    return 'memory-width';
  }

  enter(entry: Entry, route: Route): void {
    this.order.enter(entry, route);
    if (route.accessesMemory) this.admit(entry);
  }

  private admit(entry: Entry): void {
    this.state.dispatched++;
    if (entry.route.store) this.stores.state.stores.push(entry);
  }

  /** Takes the memory step of a load or store that has its address, if it can. */
  tryStep(entry: Entry): void {
    const { route } = entry;
    if (route.memoryStep && this.clock.now <= (route.load ? entry.executeStart : entry.executeEnd)) return;
    if (!route.load) this.tryStoreStep(entry, route);
    else if (!this.tryRead(entry, route)) this.wakeup.expect(entry, NEVER);
  }

  private tryRead(load: Entry, route: Route): boolean {
    const { timing, stores } = this;
    const { now } = this.clock;
    if (!this.isSafe(load) || !this.order.mayAccess(load, now) || !this.ports.admits(load)) return false;
    const suppliers = stores.state.stores.length > 0 ? stores.suppliers(load) : stores.state.stores;
    const whole = suppliers.findLast((store) => stores.suppliesAll(store, load));
    const delay = this.caches && !whole ? this.caches.access(load) : 0;
    if (delay === REFUSED) return false;
    load.phase = Phase.Executing;
    load.memory = now;
    load.value = this.read(load, suppliers, whole);
    load.executeEnd = timing.lastCycle(route, load, route.memoryStep ? now - 1 : now) + delay;
    this.ports.take(load.executeEnd);
    this.wakeup.expect(load, timing.finishingCycle(route, load, load.executeEnd));
    return true;
  }

  private isSafe(entry: Entry): boolean {
    if (!this.settings.afterBranches) return true;
    const doubt = this.window.entries.findLast(
      ({ number, prediction, phase, resolved, mispredicted, recovered }) =>
        number < entry.number &&
        prediction &&
        phase !== Phase.Squashed &&
        (resolved >= this.clock.now || (mispredicted && !recovered)),
    );
    if (doubt) this.log?.stall('unsafe-request', { entry }, { producer: labelOf(doubt.number) });
    return !doubt;
  }

  private read(entry: Entry, suppliers: readonly Entry[], whole: Entry | undefined): number {
    const { address } = entry.access!;
    const youngest = suppliers.at(-1);
    if (!youngest) {
      this.log?.tell('memory/load', { entry }, { address });
      return readMemory(this.stores.state.memory, address, this.stores.accessOf(entry));
    }
    entry.access!.coveredBy = whole?.number ?? NONE;
    const event = whole === youngest ? 'forward/store' : 'forward/store-part';
    this.log?.tell(event, { entry }, { address, producer: labelOf(youngest.number) });
    return this.stores.readOver(entry, suppliers);
  }

  /** A store's memory step comes after the result of its data. */
  private tryStoreStep(entry: Entry, route: Route): void {
    const { now } = this.clock;
    const data = operandsOf(entry).at(-1);
    if (data && (!hasOperands(entry) || data.producer.due >= now)) {
      return this.log?.stall('store-data', { entry }, { producer: labelOf(data.producer.writer) });
    }
    if (!this.isSafe(entry) || !this.order.mayAccess(entry, now)) return;
    if (this.settings.storeMemoryCycle) {
      if (!this.ports.admits(entry)) return;
      this.ports.take(now);
    }
    entry.phase = Phase.Executing;
    entry.memory = now;
    this.wakeup.expect(entry, this.timing.finishingCycle(route, entry, now));
    this.log?.tell('memory/store-step', { entry }, {});
  }

  /** What a load delivers as it finishes. */
  loaded(load: Entry): number {
    return load.value;
  }

  /** For a misconception. A load's value is first seen with its result, so that is where a wrong choice has to show. */
  misread(choose: (stores: Entry[]) => Entry[]): void {
    this.loaded = (load) => {
      const suppliers = this.stores.suppliers(load);
      return suppliers.length > 0 ? this.stores.readOver(load, choose(suppliers)) : load.value;
    };
  }

  rules(): Line[] {
    const { addressCycle, earlyStoreAddress, passing, storeDataDelay, storeMemoryCycle } = this.settings;
    const { loads, stores } = this.outlook;
    const storeStep = this.routes.some(({ store, memoryStep }) => store && memoryStep);
    const passes = {
      forward: addressCycle
        ? 'It takes the data of an older store to its bytes from the cycle after that store finishes.'
        : "It takes the data of an older store to its bytes as it would an operand, counting from the store's finish.",
      bypass: 'If an older store has the same bytes, it waits until the cycle after that store writes memory.',
      none: 'It also waits until the cycle after every older store has written memory.',
    }[passing];
    const withData =
      storeDataDelay > 0 ? 'no sooner than the cycle after its data is broadcast' : 'once it has its data';
    return [
      loads && [
        'loads',
        addressCycle && 'The first execute cycle computes the address, and memory comes after it.',
        ...this.order.sentences(stores && passes),
        this.settings.afterBranches &&
          this.outlook.branches &&
          'No request goes to memory until the cycle after every older branch has resolved.',
        this.ports.loadSentence(),
        this.caches && 'A miss lengthens its execution, unless a store supplies all its bytes.',
        'Memory that is not shown holds 0.',
      ],
      stores && [
        'stores',
        earlyStoreAddress
          ? `A store starts with its base alone, and finishes ${withData}.`
          : 'A store starts when it has both its base and its data.',
        storeStep && "Its memory cycle comes after its address and after its data's result.",
        storeStep && storeMemoryCycle && 'That cycle takes a memory port.',
        this.stores.sentence(),
        this.ports.storeSentence(),
      ],
    ];
  }

  mistakes(): readonly Mistake<LoadStoreUnit>[] {
    return this.outlook.loads && this.outlook.stores ? LOAD_MISTAKES : [];
  }
}

export const LOAD_MISTAKES: readonly Mistake<LoadStoreUnit>[] = [
  {
    id: 'load-ignores-stores',
    name: 'Let a load go ahead of a store that it had to wait for',
    correction:
      'A load depends on an older store to its address, though they share no register. Check the older stores.',
    adopt: ({ order }) => (order.mayAccess = () => true),
  },
  {
    id: 'forwards-from-oldest-store',
    name: 'Forwarded from the oldest store',
    correction: 'Of the older stores to its address, a load takes the youngest: that one has overwritten the others.',
    adopt: (unit) => unit.misread((stores) => stores.slice(0, 1)),
  },
];
