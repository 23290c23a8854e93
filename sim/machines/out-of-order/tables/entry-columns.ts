import { NEVER } from '../../../model/cycles';
import { formatValue } from '../../../model/frame';
import { bit } from '../../../model/spelling';
import { NONE, Phase, type Write, writesOf } from '../entry';
import type { Context } from '../part';
import type { Recovery } from '../recovery';
import type { Renaming } from '../renaming';
import {
  addressField,
  busyField,
  type EntryField,
  finishedField,
  instructionField,
  maskField,
  opField,
  registerNames,
  stateField,
  valueField,
} from './fields';
import { on, unique } from './view';

/** The parts that have columns in the tables of others. */
export interface Neighbours {
  readonly renaming: Renaming;
  readonly recovery: Recovery;
}

const DIRECTIONS = ['T', 'N'];
const direction = (taken: boolean): string => (taken ? 'T' : 'N');
const inRob = busyField(({ left }) => left === NEVER);

/** The columns about one of an instruction's results. The second's are primed. */
function writeFields({ program }: Context, renaming: Renaming, position: number): EntryField[] {
  const [suffix, prime] = position > 0 ? ['2', '′'] : ['', ''];
  const { names } = renaming;
  const registers = registerNames(program);
  const field = (column: EntryField['column'], cell: (write: Write) => string): EntryField => ({
    column: { ...column, id: column.id + suffix, label: column.label + prime },
    cell(entry) {
      const write = writesOf(entry)[position];
      return write ? cell(write) : '';
    },
    changedBy: ({ kind, cause }) => kind === 'rename' && cause === 'destination',
  });
  const tagLabel = renaming.columns.robTagLabel;
  return [
    field(
      { id: 'dest', label: 'Dest', meaning: 'the register that it writes', type: 'register', choices: registers },
      ({ register }) => registers[register]!,
    ),
    field(
      { id: 'tag', label: tagLabel, meaning: 'the new name of its destination', type: 'tag', choices: names },
      ({ tag }) => names[tag]!,
    ),
    field(
      { id: 'oldTag', label: 'Told', meaning: 'the name that its destination had', type: 'tag', choices: names },
      ({ oldTag }) => names[oldTag] ?? '',
    ),
    field({ id: 'oldValue', label: 'Old value', meaning: 'what its destination held', type: 'value' }, ({ oldValue }) =>
      formatValue(oldValue),
    ),
  ];
}

const SECOND_VALUE: EntryField = {
  column: { id: 'value2', label: 'Value′', meaning: 'the second result', type: 'value' },
  cell: ({ secondWrite, finished }) => (secondWrite && finished !== NEVER ? formatValue(secondWrite.value) : ''),
  changedBy: on('result'),
};

const FLAGS: readonly EntryField[] = [
  {
    column: { id: 'issued', label: 'Issued', meaning: 'whether it has been selected', type: 'bit' },
    cell: ({ executeStart }) => bit(executeStart !== NEVER),
    changedBy: on('issue', 'execute', 'stall'),
  },
  {
    column: { id: 'branch', label: 'Branch', meaning: 'whether it is a branch', type: 'bit' },
    cell: ({ prediction }) => bit(prediction !== null),
  },
  {
    column: { id: 'predicted', label: 'Pred', meaning: "a branch's prediction", type: 'choice', choices: DIRECTIONS },
    cell: ({ prediction }) => (prediction ? direction(prediction.taken) : ''),
  },
  {
    column: { id: 'taken', label: 'Went', meaning: "a branch's outcome", type: 'choice', choices: DIRECTIONS },
    cell: ({ resolved, taken }) => (resolved !== NEVER ? direction(taken) : ''),
    changedBy: on('resolve'),
  },
  {
    column: { id: 'valid', label: 'Valid', meaning: '0 once it has been squashed', type: 'bit' },
    cell: ({ phase }) => bit(phase !== Phase.Squashed),
  },
  {
    column: { id: 'exception', label: 'Exc', meaning: 'whether it has raised an exception', type: 'bit' },
    cell: ({ fault }) => bit(fault !== NONE),
    changedBy: on('exception'),
  },
];

/** The columns with these ids, of the reorder buffer or a queue. */
export function entryFields(
  context: Context,
  { renaming, recovery }: Neighbours,
  ids: readonly string[],
): EntryField[] {
  const known = [
    inRob,
    instructionField(context),
    opField(context),
    stateField(context),
    finishedField(),
    ...writeFields(context, renaming, 0),
    ...writeFields(context, renaming, 1),
    valueField(),
    SECOND_VALUE,
    addressField(),
    maskField(recovery.maskBits),
    ...FLAGS,
  ];
  return unique(ids).map((id) => known.find(({ column }) => column.id === id)!);
}
