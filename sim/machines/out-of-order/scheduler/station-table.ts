import { labelOf } from '../../../model/drawing';
import { cellId, type CellId, formatValue } from '../../../model/frame';
import { bit, range } from '../../../model/spelling';
import { type Entry, hasOperands, type Operand, operandsOf } from '../entry';
import type { Context } from '../part';
import type { Renaming } from '../renaming';
import type { Route } from '../routes';
import type { Neighbours } from '../tables/entry-columns';
import { busyField, clearsMasks, type EntryField, hasTwoDestinations, maskField, opField } from '../tables/fields';
import { cellsOf, changedIn, columnsOf, type Happening, on, unique, type View, wholeRow } from '../tables/view';
import type { Stations } from './stations';

const ORDINALS = ['first', 'second', 'third'];
const LETTERS = ['j', 'k', 'l'];

/** Which of a station's operand fields holds a source. A store's data is never in the base's. */
function slotOf({ instruction, store }: Route, position: number): number {
  return store && instruction.addressSources === 0 ? position + 1 : position;
}

function operandIn(entry: Entry, slot: number): Operand | undefined {
  return operandsOf(entry).find((_, position) => slotOf(entry.route, position) === slot);
}

/** A constant stands after the sources. A load's or store's is its offset, which has a column of its own. */
function constantIn({ route }: Entry, slot: number): string {
  const { immediate, sources, access } = route.instruction;
  return immediate !== undefined && !access && slot === sources.length ? formatValue(immediate) : '';
}

function operandFields(context: Context, renaming: Renaming, slot: number, holdsConstants: boolean): EntryField[] {
  const [which, letter, digit] = [`${ORDINALS[slot]} operand`, LETTERS[slot]!, slot + 1];
  const tags = renaming.names;
  const names = renaming.operandNames();
  const name = (operand: Operand): string => renaming.operandName(operand);
  const field = (
    column: EntryField['column'],
    ofOperand: (operand: Operand) => string,
    ofConstant: (constant: string) => string = () => '',
  ): EntryField => ({
    column,
    cell: (entry) => {
      const operand = operandIn(entry, slot);
      return operand ? ofOperand(operand) : ofConstant(constantIn(entry, slot));
    },
    changedBy: ({ entry, position, kind, cause }) =>
      position === undefined
        ? kind === 'stall' && cause === 'operand' && operandIn(entry!, slot)?.ready === false
        : slotOf(entry!.route, position) === slot,
  });
  const holdsValues = renaming.operandsRead === 'dispatch';
  const held = (each: Operand): string => (each.ready && holdsValues ? formatValue(each.value) : name(each));
  return [
    field(
      { id: `v${letter}`, label: `V${letter}`, meaning: `value of the ${which}`, type: 'value' },
      ({ ready, value }) => (ready ? formatValue(value) : ''),
      (constant) => constant,
    ),
    field(
      { id: `q${letter}`, label: `Q${letter}`, meaning: `tag that the ${which} waits for`, type: 'tag', choices: tags },
      ({ ready, producer }) => (ready ? '' : renaming.nameOf(producer)),
    ),
    field({ id: `t${digit}`, label: `T${digit}`, meaning: `name of the ${which}`, type: 'tag', choices: names }, name),
    field(
      { id: `op${digit}`, label: `Op${digit}`, meaning: `the ${which}, or its name`, type: 'operand', choices: names },
      held,
      (constant) => constant,
    ),
    field(
      {
        id: `v${digit}`,
        label: holdsConstants ? `V${digit}` : '+',
        meaning: `whether the ${which} is ready`,
        type: 'bit',
      },
      ({ ready }) => bit(ready),
      (constant) => (holdsConstants && constant ? '1' : ''),
    ),
  ];
}

function destinationField(renaming: Renaming, position: number): EntryField {
  const label = renaming.columns.stationTagLabel + (position > 0 ? '′' : '');
  return {
    column: {
      id: position > 0 ? 'dest2' : 'dest',
      label,
      meaning: position > 0 ? 'tag of the second result' : 'tag of the result',
      type: 'tag',
      choices: renaming.names,
    },
    cell: (entry) => renaming.names[renaming.resultTag(entry, position)] ?? '',
    changedBy: ({ kind, cause }) => kind === 'rename' && cause === 'destination',
  };
}

function addressField(): EntryField {
  return {
    column: { id: 'a', label: 'A', meaning: 'the offset, and then the address', type: 'value' },
    cell: ({ access, route }) => {
      if (!access) return '';
      return formatValue(Number.isNaN(access.address) ? (route.instruction.immediate ?? 0) : access.address);
    },
    changedBy: ({ kind, cause, entry }) => kind === 'execute' && cause === 'start' && entry?.access !== null,
  };
}

const READY: EntryField = {
  column: { id: 'ready', label: 'Ready', meaning: 'whether it has all its operands', type: 'bit' },
  cell: (entry) => bit(hasOperands(entry)),
  changedBy: on('wakeup'),
};

const THIRD: Readonly<Record<string, string>> = { vk: 'vl', qk: 'ql', t2: 't3', op2: 'op3', v2: 'v3' };

/** The chosen columns, with those that this program needs besides and without those that it has no use for. */
export function stationColumns(context: Context, { renaming, recovery }: Neighbours): string[] {
  const { tables, routes, outlook } = context;
  const chosen: readonly string[] = tables.stations ?? renaming.columns.stations;
  const three = routes.some(({ instruction }) => instruction.sources.length > 2);
  const two = hasTwoDestinations(context) ? renaming.columns.twoResults : ['dest'];
  return unique([
    ...chosen.flatMap((id) => (id === 'dest' ? two : id)),
    ...(three ? chosen.flatMap((id) => THIRD[id] ?? []) : []),
    ...recovery.stationColumns(),
  ]).filter((id) => id !== 'a' || outlook.loads || outlook.stores);
}

export function stationView(stations: Stations, neighbours: Neighbours): View {
  const { context } = stations;
  const { renaming, recovery } = neighbours;
  const ids = stationColumns(context, neighbours);
  const known = [
    busyField(() => true),
    opField(context),
    ...range(ORDINALS.length).flatMap((slot) => operandFields(context, renaming, slot, ids.includes('op1'))),
    destinationField(renaming, 0),
    destinationField(renaming, 1),
    addressField(),
    READY,
    maskField(recovery.maskBits),
  ];
  const fields = ids.map((id) => known.find(({ column }) => column.id === id)!);
  const columns = columnsOf(fields);
  // A station that no instruction of the program could enter would only crowd a phone.
  const shown = stations.entriesOf(unique(context.routes.flatMap((route) => route.stations)));
  return {
    draw() {
      const holders = stations.holders();
      const rows = shown.map((station) => {
        const [name, entry] = [stations.names[station]!, holders.get(station) ?? null];
        return {
          id: name,
          label: name,
          cells: cellsOf(fields, entry),
          ...(entry && { instruction: labelOf(entry.number) }),
        };
      });
      return [{ id: 'stations', title: 'Reservation stations', role: 'stations', rowHeading: 'Name', columns, rows }];
    },
    touched: (happening) => touched(stations, fields, happening),
  };
}

function touched(stations: Stations, fields: readonly EntryField[], happening: Happening): CellId[] {
  const { kind, cause, entry, route } = happening;
  const firstCell = (row: string): CellId => cellId('stations', row, fields[0]!.column.id);
  if (route) return stations.entriesOf(route.stations).map((station) => firstCell(stations.names[station]!));
  if (clearsMasks(happening)) {
    const marked = [...stations.holders().values()]
      .sort((a, b) => a.station - b.station)
      .filter(({ mask }) => (mask >> entry!.checkpoint) & 1);
    return marked.flatMap((each) => changedIn('stations', stations.nameOf(each), fields, happening));
  }
  if (!entry || !stations.holds(entry)) return [];
  const row = stations.nameOf(entry);
  if (kind === 'dispatch' || kind === 'squash' || cause === 'station') return wholeRow('stations', row);
  const stays = kind === 'stall' || kind === 'execute' || kind === 'issue';
  return [...changedIn('stations', row, fields, happening), ...(stays ? [firstCell(row)] : [])];
}
