import { labelOf } from '../../../model/drawing';
import { type CellId, formatValue, type Table } from '../../../model/frame';
import { type Entry, NONE, type Write, writesOf } from '../entry';
import type { Context, Mistake } from '../part';
import type { Line } from '../report/card';
import { type CoreEvents, type JustFreed, stall, tooSoon, until } from '../report/events';
import type { Route } from '../routes';
import { cellsOf, changedIn, columnsOf, type Happening, on, type View, wholeRow } from '../tables/view';
import { Buffered, type CommitWrites, WAITS_FOR_FINISHED } from './buffered';
import { RENAMING_EVENTS, type Written } from './events';
import {
  ALLOCATION_RULES,
  type AllocationOrder,
  available,
  type FreeList,
  freeListView,
  giveBack,
  release,
  startFreeList,
  takeFree,
} from './free-list';
import { type RegisterField, VALUE, writesIn } from './register-table';
import { type OperandsRead, type RegisterState, startRegisters } from './renaming';
import type { Tags } from './tags';

type Freed = { freed: string; register: string };

export const takesFree = (who: string, { register, tag }: Pick<Written, 'register' | 'tag'>): string =>
  `${who} writes ${register}, so it takes ${tag} from the free list and maps ${register} to it.`;

export const POOL_EVENTS = {
  ...RENAMING_EVENTS,
  'rename/destination': { rule: 'renaming', sentence: (who, facts: Written) => takesFree(who, facts) },
  'free/register': {
    rule: 'free-list',
    sentence: (who, { freed }: Freed) => `${who} has committed its value, so ${freed} joins the free list.`,
  },
  'free/old-register': {
    rule: 'renaming',
    sentence: (who, { freed, register }: Freed) =>
      `${who} has committed, so nothing can read the old ${register} again, and ${freed} joins the free list.`,
  },
  'free/register-squashed': {
    rule: ['after-squash', 'branches'],
    sentence: (who, { freed }: Freed) => `${who} was squashed, so ${freed} goes back on the free list.`,
  },
  'stall/free-list-empty': stall<JustFreed>({
    rule: 'dispatch',
    waitsFor: 'free register',
    delays: 'dispatch',
    why: (facts) => `no register is free for its result${tooSoon(facts)}`,
    because: (_, other) => until('no register was free for its result', other),
    endedBy: ['commit'],
    endsOnReuse: true,
  }),
} satisfies CoreEvents;

interface State extends RegisterState {
  readonly free: FreeList;
  /** The last write to take each register of the pool. */
  readonly holders: (Write | null)[];
}

export const HELD_VALUE: RegisterField = {
  column: VALUE,
  cell: (write) => (write.ready ? formatValue(write.value) : ''),
  changedBy: on('result', 'predict'),
};

/** The schemes in which each result takes a register from a free list. */
export abstract class Pooled extends Buffered<State, typeof POOL_EVENTS> {
  override readonly events: typeof POOL_EVENTS = POOL_EVENTS;
  override readonly resource = 'a free register';
  override readonly returnRule = 'Squashed registers go back where they were taken from.';

  constructor(
    context: Context,
    protected readonly tags: Tags,
    operandsRead: OperandsRead,
    commitWrites: CommitWrites,
    public order: AllocationOrder,
  ) {
    super(context, tags.names, operandsRead, commitWrites);
  }

  /** The tag that the commit of a write frees. */
  abstract freedBy(write: Write): number;

  start(): State {
    const state = startRegisters(this.context.program, this.tags.mapped);
    const holders: (Write | null)[] = this.names.map(() => null);
    for (const write of state.map) if (write.tag !== NONE) holders[write.tag] = write;
    return { free: startFreeList(this.tags), holders, ...state };
  }

  override lacksTag(route: Route): string | undefined {
    const { free } = this.state;
    if (available(free, this.timing.freedBy) >= route.destinations.length) return undefined;
    this.log?.stall(
      'free-list-empty',
      { route },
      { justFreed: free.tags.some((tag) => free.freed[tag] === this.clock.now) },
    );
    return 'free-list-empty';
  }

  protected newTag(): number {
    return takeFree(this.state.free, this.order, this.timing.freedBy);
  }

  protected override mapped(write: Write): void {
    this.state.holders[write.tag] = write;
  }

  override commit(entry: Entry, write: Write): void {
    super.commit(entry, write);
    const tag = this.freedBy(write);
    if (tag === NONE) return;
    release(this.state.free, tag, this.clock.now);
    this.log?.tell(tag === write.tag ? 'free/register' : 'free/old-register', { entry, tag }, this.freed(write, tag));
  }

  override returnTags(entry: Entry, drained: boolean): void {
    for (const write of writesOf(entry).reverse()) {
      if (drained) release(this.state.free, write.tag, this.clock.now);
      else giveBack(this.state.free, this.order, write.tag);
      this.log?.tell('free/register-squashed', { entry, tag: write.tag }, this.freed(write, write.tag));
    }
  }

  override firstFree(): number {
    return this.state.free.tags[0] ?? NONE;
  }

  private freed(write: Write, tag: number): Freed {
    return { freed: this.names[tag]!, register: this.namesOf(write).register };
  }

  protected freeListView(): View {
    return freeListView(this.names, this.order, () => this.state.free);
  }

  /** The registers of the pool, each filled from the last write to take it. */
  protected poolView(heading: Pick<Table, 'id' | 'title' | 'role'>, fields: readonly RegisterField[]): View {
    const { names } = this;
    const columns = columnsOf(fields);
    return {
      draw: () => {
        const free = new Set(this.state.free.tags);
        const rows = names.map((name, tag) => {
          const write = free.has(tag) && !this.context.tables.keepFreed ? null : this.state.holders[tag];
          const pending = write && !write.settled && !free.has(tag);
          const cells = cellsOf(fields, write);
          return { id: name, label: name, cells, ...(pending && { instruction: labelOf(write.writer) }) };
        });
        return [{ ...heading, rowHeading: 'Name', columns, rows }];
      },
      touched: (happening: Happening): CellId[] => {
        const { kind, write, tag } = happening;
        if (tag !== undefined) return wholeRow(heading.id, names[tag]!);
        if (kind === 'recover') return writesIn(happening).flatMap((each) => this.cellsOfRemapping(each));
        if (write && kind === 'rename')
          return [...this.cellsOfRemapping(write), ...wholeRow(heading.id, names[write.tag]!)];
        return writesIn(happening).flatMap((each) => changedIn(heading.id, names[each.tag]!, fields, happening));
      },
    };
  }

  /** The pool's cells, in other rows, that change when a register is mapped to this write. */
  protected cellsOfRemapping(_write: Write): CellId[] {
    return [];
  }

  override rules(): Line[] {
    return [...super.rules(), ['free-list', ALLOCATION_RULES[this.order]]];
  }

  override mistakes(): readonly Mistake<Pooled>[] {
    return [...super.mistakes(), WAITS_FOR_FINISHED, ...FREE_LIST_MISTAKES];
  }
}

export const WRONG_END: Mistake<Pooled> = {
  id: 'free-list-wrong-end',
  name: 'Took a register from the wrong end of the free list',
  correction: 'The free list is a queue. A destination takes its first register, and freed ones join its end.',
  shows: ({ order }) => order === 'fifo',
  adopt: (renaming) => (renaming.order = 'lifo'),
};

export const FREE_LIST_MISTAKES: readonly Mistake<Pooled>[] = [
  WRONG_END,
  {
    id: 'lowest-free-register',
    name: 'Took the lowest free register',
    correction: 'The free list is first in, first out. Take the register at its front, whatever its number.',
    shows: ({ order }) => order === 'fifo',
    adopt: (renaming) => (renaming.order = 'lowest'),
  },
  {
    id: 'leaks-squashed-registers',
    name: "Did not free the squashed instructions' registers",
    correction: 'A squashed instruction never commits, so the register that it took goes back on the free list.',
    shows: (_, { recovery }) => recovery.undoesResults,
    adopt(renaming) {
      const returnTags = renaming.returnTags.bind(renaming);
      renaming.returnTags = (entry, drained) => drained && returnTags(entry, drained);
    },
  },
];
