import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { range } from '../../../model/spelling';
import { numberOf } from '../../../settings/resources';
import { endName } from '../../../settings/words';
import { type Entry, NONE, Phase } from '../entry';
import type { StoreQueue } from '../memory';
import { type Context, type Mistake, Part } from '../part';
import { type Line, upTo } from '../report/card';
import { alignTail, append, createRing, hasRoom, hasRoomAhead, type Ring } from '../ring';
import type { Route } from '../routes';
import type { Queues } from '../scheduler';
import type { CoreSettings } from '../settings';
import type { View } from '../tables/view';
import { type CommitStall, ROB_EVENTS } from './events';
import type { Exit, Retirement } from './retirement';
import { robView } from './rob-table';

export function robEntryNames(entries: number, first: number): string[] {
  return range(entries).map((entry) => `#${entry + first}`);
}

/** Instructions enter at the tail as they dispatch, and commit from the head, in program order. */
export class ReorderBuffer extends Part<Ring, typeof ROB_EVENTS> implements Retirement {
  readonly events = ROB_EVENTS;
  readonly stage = 'commit';
  readonly columns = ['commit'] as const;
  readonly resource = 'a reorder buffer entry';
  readonly inOrder: Retirement['inOrder'];
  readonly names: readonly string[];
  /** Entries that commit together. */
  readonly row: number;
  readonly rowEachCycle: boolean;
  private readonly memorySingly: boolean;
  private readonly storeWidth: number;
  width: number;

  constructor(
    context: Context,
    entries: number,
    { commit, width }: Pick<CoreSettings, 'commit' | 'width'>,
    private readonly stores: StoreQueue,
    private readonly queues: Queues,
  ) {
    super(context);
    this.names = robEntryNames(entries, context.tables.firstRobEntry);
    this.row = commit.row ?? (commit.rowEachCycle && width.dispatch !== 'unlimited' ? width.dispatch : 1);
    this.rowEachCycle = commit.rowEachCycle;
    this.memorySingly = commit.memorySingly;
    this.storeWidth = numberOf(commit.stores);
    this.width = numberOf(width.commit);
    this.inOrder = [['commit', this.width]];
  }

  start(): Ring {
    return createRing(this.names.length);
  }

  beginDispatch(width: number): number {
    return this.rowEachCycle ? this.openRow(width) : width;
  }

  private openRow(width: number): number {
    alignTail(this.state, this.row);
    return Math.min(this.row, width);
  }

  lacksEntry(route: Route): string | undefined {
    return hasRoom(this.state, this.timing.freedBy) ? undefined : this.stallFull(route);
  }

  private stallFull(route: Route): string {
    this.log?.stall('rob-full', { route }, { justFreed: hasRoom(this.state, this.clock.now) });
    return 'rob-full';
  }

  backlog(): undefined {}

  fits(instructions: number, freedBy: number): boolean {
    return range(instructions).every((ahead) => hasRoomAhead(this.state, freedBy, ahead));
  }

  enter(entry: Entry): void {
    entry.robEntry = append(this.state, entry);
  }

  /** Where only the queues are drawn, they stand for the buffer, which merely keeps their order. */
  placeOf(entry: Entry): string {
    if (this.context.tables.rob?.length !== 0) return this.names[entry.robEntry]!;
    return this.queues.placesOf(entry) || 'its place in program order';
  }

  removeYoungest(entry: Entry): void {
    this.state.tail = entry.robEntry;
    this.log?.tell('free/rob', { entry }, { rob: this.placeOf(entry) });
  }

  run(exit: Exit): void {
    let stores = 0;
    for (let slot = 0; slot < this.width; slot++) {
      const entry = this.head();
      if (entry === undefined) return;
      if (entry.phase !== Phase.Finished) {
        if (entry.phase !== Phase.Squashed || !exit.drains) return this.tellStalls('not-oldest');
        this.window.leave(entry);
        this.log?.tell('free/drained', { entry }, { rob: this.placeOf(entry) });
        exit.drain(entry);
        continue;
      }
      if (this.row > 1) {
        const stall = this.rowStall(entry, slot, stores);
        if (stall) return this.tellStalls(stall);
      }
      if (entry.route.store) {
        const stall = stores++ < this.storeWidth ? this.stores.refusesCommit() : 'store-width';
        if (stall) return this.tellStalls(stall);
      }
      if (entry.fault !== NONE) return exit.takeException(entry);
      this.window.leave(entry);
      if (this.log !== undefined) this.log.tell('commit', { entry }, { rob: this.placeOf(entry) });
      exit.commit(entry);
    }
    if (this.log !== undefined) this.tellStalls('commit-width');
  }

  head(): Entry | undefined {
    return this.window.oldest;
  }

  /** Why an entry waits for its row, when `slot` entries with `stores` stores have already left in this cycle. */
  rowStall(first: Entry, slot: number, stores: number): CommitStall | undefined {
    if (this.memorySingly && first.access) return undefined;
    if (!this.isRowDone(first)) return 'row-unfinished';
    const rest = this.window.entries
      .slice(0, this.row - (first.robEntry % this.row))
      .filter((entry, at) => entry.robEntry === first.robEntry + at && entry.phase === Phase.Finished);
    const itsStores = rest.filter(({ route }) => route.store).length;
    // A row that even a cycle of its own could not take has to go in pieces.
    if (slot + rest.length > this.width && rest.length <= this.width && first.robEntry % this.row === 0)
      return 'commit-width';
    return stores + itsStores > this.storeWidth && itsStores <= this.storeWidth && first.robEntry % this.row === 0
      ? 'store-width'
      : undefined;
  }

  /** Whether a row has finished as far as it will ever commit. A short row stops waiting once dispatch has paused. */
  private isRowDone(first: Entry): boolean {
    const rest = this.row - (first.robEntry % this.row);
    for (let at = 0; at < rest; at++) {
      const entry = this.window.entries[at];
      if (!entry) return this.rowEachCycle || this.window.state.lastDispatch < this.clock.now - 1;
      if (entry.robEntry !== first.robEntry + at || entry.phase === Phase.Squashed) return true;
      if (entry.phase !== Phase.Finished) return false;
      if ((entry.mispredicted && !entry.recovered) || entry.fault !== NONE || this.holdsBackLoad(at, rest)) return true;
    }
    return true;
  }

  /** A row splits after a store that one of its own loads may be waiting to see written. */
  private holdsBackLoad(at: number, end: number): boolean {
    const { entries } = this.window;
    if (this.stores.forwards || !entries[at]!.route.store) return false;
    const inRow = ({ robEntry }: Entry, ahead: number): boolean => robEntry === entries[at]!.robEntry + ahead + 1;
    return entries
      .slice(at + 1, end)
      .some((entry, ahead) => inRow(entry, ahead) && entry.route.load && entry.memory === NEVER);
  }

  /** Tells why each finished instruction stays. */
  private tellStalls(cause: CommitStall): void {
    if (!this.log) return;
    let ahead: Entry | undefined;
    for (const entry of this.window.entries) {
      if (entry.phase === Phase.Finished) {
        if (ahead) this.log?.stall('not-oldest', { entry }, { producer: labelOf(ahead.number) });
        else if (cause === 'row-unfinished') this.log?.stall(cause, { entry }, { awaited: this.awaitedInRow() });
        else this.log?.stall(cause === 'not-oldest' ? 'commit-width' : cause, { entry }, {});
      }
      if (entry.phase !== Phase.Finished || cause !== 'commit-width') ahead ??= entry;
    }
  }

  private awaitedInRow(): string {
    const { entries } = this.window;
    const unfinished = entries.find(({ phase }) => phase !== Phase.Finished);
    return unfinished && this.rowOf(unfinished) === this.rowOf(entries[0]!) ? labelOf(unfinished.number) : '';
  }

  rowOf({ robEntry }: Entry): number {
    return Math.floor(robEntry / this.row);
  }

  counters(): Record<string, number> {
    return { robOccupancy: this.tally.perCycle(this.window.state.occupancy) };
  }

  views(neighbours: Parameters<typeof robView>[1]): View[] {
    return this.context.tables.rob?.length === 0 ? [] : [robView(this, neighbours)];
  }

  rules(): Line[] {
    const { words } = this.context;
    return [
      [
        'commit',
        `${upTo(this.width, 'instruction')} a cycle, in order, no sooner than the cycle after each finishes.`,
        this.row > 1 && `The entries of a row of ${this.row} leave together.`,
        this.row > 1 &&
          (this.rowEachCycle
            ? 'Each cycle opens a new row.'
            : 'A row that is not full leaves only after a cycle in which nothing entered.'),
        this.row > 1 &&
          this.memorySingly &&
          (this.outlook.loads || this.outlook.stores) &&
          'A load or store at the head need not wait for its row.',
        this.row > 1 &&
          !this.stores.forwards &&
          this.outlook.loads &&
          this.outlook.stores &&
          'A row splits after a store that a load of the same row waits for.',
        this.storeWidth !== Infinity && this.outlook.stores && `At most ${this.storeWidth} may be stores.`,
        `The ${endName(words, 'oldest')} is the oldest entry, and the ${endName(words, 'newest')} the next to be taken.`,
      ],
    ];
  }

  mistakes(): readonly Mistake<ReorderBuffer>[] {
    return ROB_MISTAKES;
  }
}

export const ROB_MISTAKES: readonly Mistake<ReorderBuffer>[] = [
  {
    id: 'station-held-until-commit',
    name: 'Kept a station until commit',
    correction: 'Only the reorder buffer entry is held until commit. The station is given up earlier.',
    adopt: ({ timing }) => (timing.stationFreedAt = 'commit'),
  },
  {
    id: 'commits-out-of-order',
    name: 'Committed out of order',
    correction: 'Only the oldest entry can commit. A finished instruction waits behind any older one that has not.',
    adopt: (rob) => (rob.head = () => rob.window.entries.find(({ phase }) => phase === Phase.Finished)),
  },
  {
    id: 'commits-in-result-cycle',
    name: 'Committed in the cycle of the result',
    correction: 'An instruction is marked as finished in one cycle, and can commit from the next.',
    adopt(_, { cycle }) {
      const order = cycle.order();
      cycle.order = () => ({ ...order, stages: [...order.stages.filter((stage) => stage !== 'commit'), 'commit'] });
    },
  },
  {
    id: 'ignores-commit-width',
    name: 'Committed every finished instruction at once',
    correction: 'Only so many entries can leave the reorder buffer in one cycle, however many have finished.',
    shows: ({ width }) => width !== Infinity,
    adopt: (rob) => (rob.width = Infinity),
  },
  {
    id: 'commits-part-of-row',
    name: 'Committed part of a row',
    correction: 'On this machine a row leaves the reorder buffer whole. Its finished entries wait for the rest.',
    shows: ({ row }) => row > 1,
    adopt: (rob) => (rob.rowStall = () => undefined),
  },
];
