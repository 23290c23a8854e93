import type { Program } from '../../../isa/instruction';
import { labelOf } from '../../../model/drawing';
import { type Column, formatValue } from '../../../model/frame';
import { bit } from '../../../model/spelling';
import { NONE, type Write, writesOf } from '../entry';
import type { RegisterColumn } from '../tables/settings';
import { cellsOf, changedIn, columnsOf, type Field, type Happening, on, type View } from '../tables/view';
import type { Columns } from './columns';
import type { RegisterState } from './renaming';

/** A column of a table of registers, filled from a register's newest write. */
export type RegisterField = Field<Write>;

export const VALUE: Column = { id: 'value', label: 'Value', meaning: 'what the register holds', type: 'value' };
const remaps = on('rename', 'update', 'recover');

export function tagField(names: readonly string[], label: string, shown: (write: Write) => boolean): RegisterField {
  return {
    column: { id: 'tag', label, meaning: "the name of the register's newest value", type: 'tag', choices: names },
    cell: (write) => (write.tag !== NONE && shown(write) ? names[write.tag]! : ''),
    changedBy: remaps,
  };
}

export function registerFields(
  names: readonly string[],
  tagLabel: string,
  state: () => RegisterState,
): Record<RegisterColumn, RegisterField> {
  const tag = tagField(names, tagLabel, ({ settled }) => !settled);
  return {
    value: {
      column: VALUE,
      cell: ({ register }) => formatValue(state().registers[register]!),
      changedBy: ({ kind, cause }) => kind === 'recover' || (kind === 'update' && cause !== 'future-file'),
    },
    tag,
    busy: {
      column: { id: 'busy', label: 'Busy', meaning: 'whether it waits for a write', type: 'bit' },
      cell: ({ settled }) => bit(!settled),
      changedBy: remaps,
    },
    valid: {
      column: { id: 'valid', label: 'V', meaning: 'whether its value can be read', type: 'bit' },
      cell: ({ settled }) => bit(settled),
      changedBy: remaps,
    },
    ready: {
      column: { id: 'ready', label: '+', meaning: 'whether the newest value has been broadcast', type: 'bit' },
      cell: ({ ready, settled }) => (settled ? '' : bit(ready)),
      changedBy: () => true,
    },
    committed: {
      column: { ...tag.column, id: 'committed', label: 'Arch', meaning: 'the name of its last committed value' },
      cell: ({ register }) => names[state().committed[register]!.tag] ?? '',
      changedBy: on('update'),
    },
  };
}

/** The writes that something concerns. A result concerns all of its instruction's. */
export function writesIn({ kind, entry, write, writes = [] }: Happening): readonly Write[] {
  return write ? [write] : kind === 'result' ? writesOf(entry!) : writes;
}

/** A table with a row for each architectural register. */
export function registerView(
  program: Program,
  heading: Columns['registerTable'],
  fields: readonly RegisterField[],
  map: () => readonly Write[],
): View {
  const columns = columnsOf(fields);
  if (columns.length === 0) return { draw: () => [], touched: () => [] };
  const shown = program.registers.flatMap(({ name, zero }, register) => (zero ? [] : [{ name, register }]));
  return {
    draw() {
      const rows = shown.map(({ name, register }) => {
        const write = map()[register]!;
        const cells = cellsOf(fields, write);
        return { id: name, label: name, cells, ...(!write.settled && { instruction: labelOf(write.writer) }) };
      });
      return [{ ...heading, rowHeading: 'Register', columns, rows }];
    },
    touched: (happening) =>
      writesIn(happening)
        .filter((write) => happening.kind !== 'result' || map()[write.register] === write)
        .flatMap(({ register }) => changedIn(heading.id, program.registers[register]!.name, fields, happening)),
  };
}
