import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { type Entry, type Write, writesOf } from '../entry';
import type { Sentence } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { ReorderBuffer } from '../retirement';
import { hasRoomAhead } from '../ring';
import type { Route } from '../routes';
import { cellsOf, columnsOf, type Field, type View, wholeRow } from '../tables/view';
import { Recovery } from './recovery';

const EVENTS = {
  'update/row-checkpoint': {
    rule: ['recovery', 'branches'],
    sentence: (who, { rob }: { rob: string }) =>
      `${who} opens the row at ${rob}, so the map is saved before it is renamed.`,
  },
  'recover/row-restored': {
    rule: ['recovery', 'branches'],
    sentence: (who) => `The map from before the row of ${who} is put back, with the row's own renaming up to ${who}.`,
  },
  'stall/row-taken': stall({
    rule: ['recovery', 'branches'],
    waitsFor: 'its turn',
    delays: 'dispatch',
    why: () => 'it would open a row of the reorder buffer that older instructions have yet to leave',
    because: () => 'its row of the reorder buffer had to empty first',
  }),
} satisfies CoreEvents;

/** The map as it was before each row of the reorder buffer. */
type State = (Write[] | null)[];

/** Each row of the reorder buffer saves the map as it opens, whether or not it holds a branch. */
export class RowCheckpoints extends Recovery<State, typeof EVENTS, ReorderBuffer> {
  readonly events = EVENTS;

  start(): State {
    const { names, row } = this.retirement;
    return new Array<null>(Math.ceil(names.length / row)).fill(null);
  }

  /** A row that is about to open may still be needed, with its checkpoint, by the instructions that had it last. */
  override lacksRow(route: Route): string | undefined {
    const { state: rob, row } = this.retirement;
    if (rob.tail % row > 0) return undefined;
    for (let ahead = 1; ahead < Math.min(row, rob.slots.length - rob.tail); ahead++) {
      if (hasRoomAhead(rob, this.timing.freedBy, ahead)) continue;
      this.log?.stall('row-taken', { route }, {});
      return 'row-taken';
    }
    return undefined;
  }

  override enter(entry: Entry): void {
    const rob = this.retirement;
    if (entry.robEntry % rob.row > 0) return;
    this.state[rob.rowOf(entry)] = [...this.renaming.state.map];
    this.log?.tell('update/row-checkpoint', { entry }, { rob: rob.placeOf(entry) });
  }

  protected canRecoverEarly(): boolean {
    return true;
  }

  /** The row's map, with the row's own writes up to the branch. */
  override restoreMap(entry: Entry): void {
    const rob = this.retirement;
    const map = (this.renaming.state.map = [...this.state[rob.rowOf(entry)]!]);
    this.log?.tell('recover/row-restored', { entry }, {});
    for (const member of rob.state.slots.slice(rob.rowOf(entry) * rob.row, entry.robEntry + 1)) {
      for (const write of writesOf(member!)) map[write.register] = write;
    }
  }

  views(): View[] {
    const rob = this.retirement;
    const fields: Field<{ readonly first: number; readonly map: readonly Write[] }>[] = [
      {
        column: { id: 'first', label: 'Before', meaning: "the row's first instruction", type: 'instruction' },
        cell: ({ first }) => labelOf(first),
      },
      ...this.renaming.savedMapFields(),
    ];
    const table = { id: 'checkpoints', title: 'Row checkpoints', role: 'rename', rowHeading: 'Row from' } as const;
    const view: View = {
      draw: () => {
        const rows = this.state.map((map, at) => {
          const start = at * rob.row;
          const saved = this.isInUse(start) ? { first: rob.state.slots[start]!.number, map: map! } : null;
          return { id: String(at + 1), label: rob.names[start]!, cells: cellsOf(fields, saved) };
        });
        return [{ ...table, columns: columnsOf(fields), rows }];
      },
      touched: ({ kind, cause, entry }) =>
        cause === 'row-checkpoint' || kind === 'commit' || (kind === 'free' && cause === 'rob')
          ? wholeRow(table.id, String(rob.rowOf(entry!) + 1))
          : [],
    };
    return [view];
  }

  private isInUse(start: number): boolean {
    const { state, row, rowEachCycle } = this.retirement;
    const filling = !rowEachCycle && state.tail > start && state.tail < start + row;
    return filling || state.slots.slice(start, start + row).some((entry) => entry?.left === NEVER);
  }

  protected sentences(): Sentence[] {
    return [this.squashedWhen(false), 'Each row saves the map as it opens, and can open only once it is empty.'];
  }
}
