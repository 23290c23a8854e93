import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { type CellId, cellId, type Row, type TableRole } from '../../../model/frame';
import { endName } from '../../../settings/words';
import { type Entry, Phase } from '../entry';
import type { Context } from '../part';
import type { Ring } from '../ring';
import type { Route } from '../routes';
import { clearsMasks, type EntryField } from './fields';
import { cellsOf, changedIn, columnsOf, type Happening, type View, wholeRow } from './view';

interface RingTable {
  readonly id: string;
  readonly title: string;
  readonly role: TableRole;
  readonly fields: readonly EntryField[];
  readonly labels: readonly string[];
  readonly ring: () => Ring;
  /** Whether an instruction needs a place in it. */
  readonly takes: (route: Route) => boolean;
  /** The causes of the events that free a place, besides a commit. */
  readonly freedBy: readonly string[];
}

/** A circular queue in program order, with its head and tail. */
export function ringView({ words, tables }: Context, table: RingTable): View {
  const { id, title, role, fields, labels, ring, takes, freedBy } = table;
  const columns = columnsOf(fields);
  const watchesStores = columns.some((column) => column.id === 'stores');
  const rowId = (slot: number): string => String(slot + tables.firstRobEntry);

  function rows(): Row[] {
    const { slots, tail } = ring();
    const head = oldestSlot(slots) ?? tail;
    return slots.map((entry, slot) => {
      const busy = entry !== null && entry.left === NEVER;
      const marks = [slot === head && endName(words, 'oldest'), slot === tail && endName(words, 'newest')];
      return {
        id: rowId(slot),
        label: labels[slot]!,
        cells: cellsOf(fields, busy || tables.keepFreed ? entry : null),
        ...(busy && { instruction: labelOf(entry.number) }),
        ...((slot === head || slot === tail) && { marks: marks.filter((mark) => mark !== false) }),
      };
    });
  }

  function touched(happening: Happening): CellId[] {
    const { slots, tail } = ring();
    const { kind, cause, entry, route } = happening;
    if (route) return takes(route) ? [cellId(id, rowId(tail), columns[0]!.id)] : [];
    if (clearsMasks(happening)) {
      const marked = (each: Entry | null): boolean =>
        each?.left === NEVER && ((each.mask >> entry!.checkpoint) & 1) > 0;
      return slots.flatMap((each, slot) => (marked(each) ? changedIn(id, rowId(slot), fields, happening) : []));
    }
    if (watchesStores && kind === 'execute' && cause === 'start' && entry!.route.store) {
      const waits = (load: Entry | null): boolean => load?.left === NEVER && load.number > entry!.number;
      return slots.flatMap((load, slot) => (waits(load) ? cellId(id, rowId(slot), 'stores') : []));
    }
    const slot = entry ? slots.indexOf(entry) : -1;
    if (slot < 0) return [];
    const leaves = kind === 'free' && freedBy.includes(cause!);
    if (kind === 'dispatch' || kind === 'squash' || kind === 'commit' || leaves) return wholeRow(id, rowId(slot));
    const held = kind === 'stall' && entry!.phase === Phase.Finished ? [cellId(id, rowId(slot), columns[0]!.id)] : [];
    return [...held, ...changedIn(id, rowId(slot), fields, happening)];
  }

  return { draw: () => [{ id, title, role, rowHeading: 'Entry', columns, rows: rows() }], touched };
}

function oldestSlot(slots: readonly (Entry | null)[]): number | undefined {
  let oldest: number | undefined;
  slots.forEach((entry, slot) => {
    if (entry?.left === NEVER && (oldest === undefined || entry.number < slots[oldest]!.number)) oldest = slot;
  });
  return oldest;
}
