import { cellId, type Column, formatValue, type Row } from '../../../model/frame';
import type { Access, Program } from '../../../isa/instruction';
import { startInterpreter, stepInterpreter } from '../../../isa/interpreter';
import { type Extent, overlaps, readMemory } from '../../../isa/memory';
import { LIMITS } from '../../../model/limits';
import { range } from '../../../model/spelling';
import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { Phase } from '../entry';
import { addressField, instructionField, valueField } from '../tables/fields';
import { cellsOf, columnsOf, type View, wholeRow } from '../tables/view';
import type { StoreQueue } from './store-queue';

const MOST_ROWS = 24;
const WHOLE: Access = { size: 1, format: 'whole' };
const COLUMNS: readonly Column[] = [{ id: 'value', label: 'Value', meaning: 'what memory holds there', type: 'value' }];

function distinct(extents: readonly Extent[]): Extent[] {
  const widestFirst = extents.toSorted((a, b) => a.address - b.address || b.access.size - a.access.size);
  return widestFirst.filter(({ address }, at) => address !== widestFirst[at - 1]?.address);
}

/** The places that the program reads and writes, and those that it starts with, if they are few enough to draw. */
function placesOf(program: Program): Extent[] | undefined {
  const used = new Map<string, Extent>();
  const state = startInterpreter(program);
  for (let steps = 0; steps < LIMITS.exerciseCycles; steps++) {
    const executed = stepInterpreter(program, state);
    if (!executed) break;
    const { access } = program.instructions[executed.index]!;
    if (access) used.set(`${executed.address} ${access.size}`, { address: executed.address!, access });
    if (used.size > 4 * MOST_ROWS) return undefined;
  }
  const given = program.byteAddressed ? [] : [...program.memory.keys()].map((address) => ({ address, access: WHOLE }));
  return [distinct([...given, ...used.values()]), distinct([...used.values()])].find((all) => all.length <= MOST_ROWS);
}

function inFlight(queue: StoreQueue): Extent[] {
  const known = [...queue.state.stores, ...queue.window.entries].filter(
    ({ access }) => access && !Number.isNaN(access.address),
  );
  return distinct(known.map((entry) => ({ address: entry.access!.address, access: queue.accessOf(entry) })));
}

/** Memory, whole where the program uses little of it, and else where the loads and stores in flight point. */
export function memoryView(queue: StoreQueue): View {
  const places = placesOf(queue.context.program);
  const rowOf = (place: Extent): Row => ({
    id: String(place.address),
    label: String(place.address),
    cells: { value: formatValue(readMemory(queue.state.memory, place.address, place.access)) },
  });
  const readOnly = !places || !queue.outlook.stores;
  return {
    draw: () => {
      const rows = (places ?? inFlight(queue)).map(rowOf);
      const table = { id: 'memory', title: 'Memory', role: 'memory', rowHeading: 'Address' } as const;
      return [{ ...table, columns: COLUMNS, rows, ...(readOnly && { readOnly }) }];
    },
    touched: ({ kind, cause, entry }) => {
      if (!entry || !entry.route.store) return [];
      if (!(kind === 'result' || (kind === 'memory' && cause !== 'store-step'))) return [];
      return (places ?? [])
        .filter(({ address, access }) => overlaps(address, access, entry.access!.address, queue.accessOf(entry)))
        .map((place) => cellId('memory', String(place.address), 'value'));
    },
  };
}

/** The committed stores that wait for memory, oldest first. */
export function storeBufferView(queue: StoreQueue, size: number): View {
  const fields = [instructionField(queue.context), addressField(), valueField()];
  const columns = columnsOf(fields);
  const ids = range(size).map((at) => String(at + 1));
  return {
    draw: () => {
      const waiting = queue.state.stores.filter(
        ({ phase, access }) => phase === Phase.Retired && access!.written === NEVER,
      );
      const rows = ids.map((id, at) => ({
        id,
        label: id,
        cells: cellsOf(fields, waiting[at]),
        ...(waiting[at] && { instruction: labelOf(waiting[at].number) }),
      }));
      return [{ id: 'store-buffer', title: 'Store buffer', role: 'memory', rowHeading: 'Entry', columns, rows }];
    },
    touched: ({ kind, cause }) =>
      kind === 'memory' && (cause === 'store' || cause === 'store-buffered')
        ? ids.flatMap((id) => wholeRow('store-buffer', id))
        : [],
  };
}
