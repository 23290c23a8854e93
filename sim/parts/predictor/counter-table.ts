import { type CellId, cellId, type Column, type Table } from '../../model/frame';
import { ascending, binary, range } from '../../model/spelling';
import { Counter } from './counter';
import { slotBits, type TableDesign } from './design';
import { type BranchRules, mask } from './rules';
import type { PredictorSettings } from './settings';

/** Only entries that have been written are kept, so a large predictor is as cheap to copy as a small one. */
export interface TableState {
  readonly counters: Map<number, number>;
  readonly histories: Map<number, number>;
}

const WHOLE_TABLE_ROWS = 8;
const REACHABLE_ROWS = 32;
const TOUCHED_ROWS = 256;

/** A table of counters picked by address, by history or by both, with its local histories if it has any. */
export class CounterTable {
  readonly counter: Counter;
  private readonly indexMask: number;
  private shown?: readonly number[];

  constructor(
    readonly design: TableDesign,
    private readonly settings: PredictorSettings,
    private readonly rules: BranchRules,
  ) {
    const names = design.id === 'chooser' ? undefined : settings.counterNames;
    this.indexMask = mask(design.indexBits);
    this.counter = new Counter(design.counter, design.counterBits, rules, names);
  }

  get hasLocalHistories(): boolean {
    return this.design.kind === 'local' && this.design.historyBits > 0;
  }

  value(state: TableState, slot: number): number {
    return state.counters.get(slot) ?? this.design.initialCounters.get(slot) ?? this.design.initial;
  }

  /** The history that this table reads for a branch, newest outcome lowest. */
  history(state: TableState, address: number, global: number): number {
    if (this.design.kind !== 'local') return global & mask(this.design.historyBits);
    return this.localHistory(state, this.historyIndex(address));
  }

  historyIndex(address: number): number {
    return this.rules.indexable(address, this.settings.addressShift) & mask(this.design.historyIndexBits);
  }

  slot(address: number, history: number): number {
    const { kind, indexBits, historyBits, xor } = this.design;
    const index = this.rules.indexable(address, this.settings.addressShift) & this.indexMask;
    const drawn = asDrawn(history, historyBits, this.settings);
    if (kind !== 'gshare') return (index << historyBits) | drawn;
    return this.rules.hash(index, xor === 'high' ? drawn << (indexBits - historyBits) : drawn);
  }

  /** The counter that a branch reads now. */
  slotFor(state: TableState, address: number, global: number): number {
    if (this.design.historyBits > 0) return this.slot(address, this.history(state, address, global));
    return this.rules.indexable(address, this.settings.addressShift) & this.indexMask;
  }

  cell(slot: number): CellId {
    return cellId(this.design.id, this.rowId(slot), 'counter');
  }

  historyCell(index: number): CellId {
    return cellId(`${this.design.id}-histories`, String(index), 'history');
  }

  historyText(history: number): string {
    return historyText(history, this.design.historyBits, this.settings);
  }

  /** As a sentence names it. */
  describe(slot: number): string {
    const { id, name, kind, indexBits, historyBits } = this.design;
    const noun = id === 'chooser' ? id : `${name} counter`.trim();
    if (kind === 'gshare' || historyBits === 0)
      return `the ${noun}${indexBits > 0 ? ` at index ${this.label(slot)}` : ''}`;
    const history = `history ${binary(slot & mask(historyBits), historyBits)}`;
    return `the ${noun} for ${indexBits > 0 ? `index ${slot >> historyBits} and ` : ''}${history}`;
  }

  /** As a row's label. */
  label(slot: number): string {
    const { kind, indexBits, historyBits } = this.design;
    if (kind === 'gshare') return binary(slot, indexBits);
    if (historyBits === 0) return String(slot);
    const history = binary(slot & mask(historyBits), historyBits);
    return indexBits === 0 ? history : `${slot >> historyBits}, ${history}`;
  }

  /** The counters that the branches at these addresses can touch, or where those are many, the ones that they do. */
  rows(addresses: readonly number[], finalState: () => TableState): readonly number[] {
    if (this.shown) return this.shown;
    const size = 2 ** slotBits(this.design);
    if (size <= WHOLE_TABLE_ROWS) return (this.shown = range(size));
    if (2 ** this.design.historyBits <= REACHABLE_ROWS) {
      const histories = range(2 ** this.design.historyBits);
      const reachable = ascending(addresses.flatMap((address) => histories.map((each) => this.slot(address, each))));
      if (reachable.length <= REACHABLE_ROWS) return (this.shown = reachable);
    }
    return (this.shown = ascending([...finalState().counters.keys()].slice(0, TOUCHED_ROWS)));
  }

  table(state: TableState, slots: readonly number[]): Table {
    const { id, name, kind, indexBits, historyBits } = this.design;
    const paired = kind !== 'gshare' && historyBits > 0;
    return {
      id,
      title: id === 'chooser' ? 'Chooser' : titled('Counters', name),
      role: 'predictor',
      holds: 'counters',
      rowHeading: paired ? (indexBits === 0 ? 'History' : 'Index, history') : 'Index',
      columns: [this.counter.column('counter', 'Counter', 'the state of this entry')],
      rows: slots.map((slot) => ({
        id: this.rowId(slot),
        label: this.label(slot),
        cells: { counter: this.counter.text(this.value(state, slot)) },
      })),
    };
  }

  historyIndexes(addresses: readonly number[]): number[] {
    return ascending(addresses.map((address) => this.historyIndex(address))).slice(0, TOUCHED_ROWS);
  }

  historiesTable(state: TableState, indexes: readonly number[]): Table {
    return {
      id: `${this.design.id}-histories`,
      title: titled('Local histories', this.design.name === 'local' ? '' : this.design.name),
      role: 'predictor',
      holds: 'histories',
      rowHeading: 'Index',
      columns: [historyColumn('history', 'History', this.design.historyBits)],
      rows: indexes.map((index) => ({
        id: String(index),
        label: String(index),
        cells: { history: this.historyText(this.localHistory(state, index)) },
      })),
    };
  }

  private localHistory(state: TableState, index: number): number {
    const initial = this.design.initialHistories.get(index) ?? this.settings.initialHistory;
    return state.histories.get(index) ?? asDrawn(initial, this.design.historyBits, this.settings);
  }

  private rowId(slot: number): string {
    return this.label(slot).replace(', ', '-') || '0';
  }
}

function titled(title: string, name: string): string {
  return name ? `${title} (${name})` : title;
}

/** A register that shifts right is the mirror image of one that shifts left, so this also undoes itself. */
export function asDrawn(history: number, bits: number, { historyShift }: PredictorSettings): number {
  if (historyShift === 'left') return history & mask(bits);
  let mirrored = 0;
  for (let at = 0; at < bits; at++) mirrored = (mirrored << 1) | ((history >> at) & 1);
  return mirrored;
}

export function historyText(history: number, bits: number, settings: PredictorSettings): string {
  return binary(asDrawn(history, bits, settings), bits);
}

export function historyColumn(id: string, label: string, bits: number): Column {
  return { id, label, meaning: 'the latest outcomes, 1 for taken', type: 'bits', bits };
}
