import type { Program } from '../../../isa/instruction';
import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { formatValue } from '../../../model/frame';
import { bit, range } from '../../../model/spelling';
import { stageName, type Words } from '../../../settings/words';
import { type Entry, Phase } from '../entry';
import type { Context } from '../part';
import { type Field, type Happening, on, unique } from './view';

// Columns that stations, the reorder buffer and the queues have in common.

export type EntryField = Field<Entry>;

export function registerNames(program: Program): string[] {
  return program.registers.map(({ name }) => name);
}

export function hasTwoDestinations({ routes }: Context): boolean {
  return routes.some(({ destinations }) => destinations.length > 1);
}

export function busyField(busy: (entry: Entry) => boolean): EntryField {
  return {
    column: { id: 'busy', label: 'Busy', meaning: 'whether the entry is taken', type: 'bit' },
    cell: (entry) => bit(busy(entry)),
  };
}

export function instructionField({ outlook, routes }: Context): EntryField {
  const choices = outlook.straight ? range(routes.length).map(labelOf) : undefined;
  return {
    column: { id: 'instruction', label: 'Instr', meaning: 'the instruction', type: 'instruction', choices },
    cell: ({ number }) => labelOf(number),
  };
}

export function opField({ routes }: Context): EntryField {
  const choices = unique(routes.map(({ instruction }) => instruction.mnemonic));
  return {
    column: { id: 'op', label: 'Op', meaning: 'the operation', type: 'choice', choices },
    cell: ({ route }) => route.instruction.mnemonic,
  };
}

export function maskField(bits: number): EntryField {
  const meaning = 'a bit for each unresolved branch that it follows';
  return {
    column: { id: 'mask', label: 'Mask', meaning, type: 'bits', bits },
    cell: ({ mask }) => maskText(mask, bits),
    changedBy: clearsMasks,
  };
}

export function clearsMasks({ kind, cause }: Happening): boolean {
  return kind === 'free' && cause === 'checkpoint';
}

/** The first checkpoint is the leftmost bit. */
export function maskText(mask: number, bits: number): string {
  return range(bits)
    .map((at) => (mask >> at) & 1)
    .join('');
}

export function addressField(): EntryField {
  return {
    column: { id: 'address', label: 'Address', meaning: 'the address, once it is computed', type: 'value' },
    cell: ({ access }) => (access && !Number.isNaN(access.address) ? formatValue(access.address) : ''),
    changedBy: ({ kind, cause, entry }) => kind === 'execute' && cause === 'start' && entry?.access !== null,
  };
}

export function valueField(): EntryField {
  return {
    column: { id: 'value', label: 'Value', meaning: "the result, or a store's data", type: 'value' },
    cell: ({ route, write, finished, value }) => {
      if (write) return write.ready || finished !== NEVER ? formatValue(write.value) : '';
      return route.store && finished !== NEVER ? formatValue(value) : '';
    },
    changedBy: on('result', 'predict'),
  };
}

export function finishedField(): EntryField {
  return {
    column: { id: 'finished', label: 'Done', meaning: 'whether it has finished', type: 'bit' },
    cell: ({ finished }) => bit(finished !== NEVER),
    changedBy: ({ kind, cause }) => kind === 'result' || (kind === 'stall' && cause === 'bus-busy'),
  };
}

/** The last stage that an instruction has reached, in the course's words. */
export function stageOf(words: Words, { phase, commit }: Entry): string {
  if (phase === Phase.Squashed) return 'Squashed';
  if (commit !== NEVER) return stageName(words, 'commit');
  if (phase === Phase.Waiting) return stageName(words, 'dispatch');
  if (phase === Phase.Selected) return stageName(words, 'issue');
  return stageName(words, phase === Phase.Addressed || phase === Phase.Executing ? 'execute' : 'result');
}

export function stateField({ words, timing: { issueLead } }: Context): EntryField {
  const stages = ['dispatch', ...(issueLead > 0 ? (['issue'] as const) : []), 'execute', 'result', 'commit'] as const;
  const choices = unique([...stages.map((stage) => stageName(words, stage)), 'Squashed']);
  return {
    column: { id: 'state', label: 'State', meaning: 'the last stage that it has reached', type: 'choice', choices },
    cell: (entry) => stageOf(words, entry),
    changedBy: on('issue', 'execute', 'result', 'stall'),
  };
}
