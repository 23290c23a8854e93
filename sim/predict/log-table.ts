import { labelOf, loggedSteps } from '../alone';
import { cellId, type Column, type SimEvent, type Table } from '../frame';
import type { BranchUnit } from './branch-unit';
import { historyColumn } from './counter-table';
import type { Upcoming } from './source';

/** The cells of one branch's row. */
export type LogRow = Readonly<Record<string, string>>;

const DIRECTIONS = ['T', 'N'];

export function letter(taken: boolean): string {
  return taken ? 'T' : 'N';
}

export function logCell(step: number, column: string): string {
  return cellId('branches', `b${step + 1}`, column);
}

/** The branch trace as courses print it: a row for each branch, with its prediction and what it left behind. */
export class LogTable {
  private readonly columns: Column[];

  constructor(
    private readonly unit: BranchUnit,
    private readonly given: readonly Upcoming[] | undefined,
  ) {
    const { direction, design, settings } = unit;
    const choice = { type: 'choice', choices: DIRECTIONS } as const;
    const counters = direction.tables.map(({ counter, design: { id, name } }) =>
      counter.column(
        counterColumn(id),
        `New ${id === 'chooser' ? id : `${name} counter`.trim()}`,
        'its counter afterwards',
      ),
    );
    if (settings.btb?.kind === 'counters') {
      counters.push(
        unit.buffer!.counter.column('counter', 'New counter', "its entry's counter afterwards, if it has one"),
      );
    }
    const localBits = direction.tables.find((table) => table.hasLocalHistories)?.design.historyBits ?? 0;
    const both = localBits > 0 && design.globalBits > 0;
    this.columns = [
      { id: 'branch', label: 'Branch', meaning: 'the branch', type: 'text', readOnly: true },
      { id: 'prediction', label: 'Prediction', meaning: 'T for taken, N for not taken', ...choice },
      ...(settings.btb || settings.returnStack ? [TARGET] : []),
      { id: 'outcome', label: 'Outcome', meaning: 'what it really does', ...choice, ...(given && { readOnly: true }) },
      ...counters,
      ...(design.globalBits > 0
        ? [historyColumn('history', both ? 'New global history' : 'New history', design.globalBits)]
        : []),
      ...(localBits > 0 ? [historyColumn('local', 'New local history', localBits)] : []),
    ];
  }

  /** Gives an event of the unit the cell of the row that repeats what it did. */
  withCell(event: SimEvent, step: number): SimEvent {
    const columns = event.cause === 'prediction' ? ['prediction', 'target'] : [this.columnOf(event)];
    const cells = this.columns.filter(({ id }) => columns.includes(id)).map(({ id }) => logCell(step, id));
    return { ...event, cells: [...cells, ...event.cells] };
  }

  table(rows: readonly LogRow[], seen: readonly { index: number }[], next: Upcoming | undefined, total: number): Table {
    const { steps, readOnly } = loggedSteps(total, rows.length);
    const columns = this.columns.map((column) =>
      column === TARGET ? { ...column, choices: this.unit.addresses() } : column,
    );
    return {
      id: 'branches',
      title: 'Branches',
      role: 'predictor',
      rowHeading: 'Step',
      columns,
      ...(readOnly && { readOnly }),
      rows: steps.map((step) => {
        const known = this.given?.[step] ?? (step === rows.length ? next : undefined);
        const index = seen[step]?.index ?? known?.index;
        const ahead = { branch: known?.text ?? '', outcome: known && this.given ? letter(known.outcome.taken) : '' };
        return {
          id: `b${step + 1}`,
          label: String(step + 1),
          cells: Object.fromEntries(columns.map(({ id }) => [id, (rows[step] ?? (ahead as LogRow))[id] ?? ''])),
          ...(index !== undefined && { instruction: labelOf(index) }),
          ...(step === rows.length && known && { marks: ['next'] }),
        };
      }),
    };
  }

  private columnOf({ cause = '', facts }: SimEvent): string | undefined {
    if (facts.table !== undefined) return counterColumn(String(facts.table));
    if (cause.startsWith('btb-')) return this.unit.settings.btb?.kind === 'counters' ? 'counter' : undefined;
    if (cause === 'local-history') return 'local';
    return cause.includes('history') ? 'history' : undefined;
  }
}

const TARGET: Column = {
  id: 'target',
  label: 'Predicted target',
  meaning: 'empty unless predicted taken',
  type: 'choice',
};

/** `counters2` is shown in the column `counter2`. */
export function counterColumn(table: string): string {
  return table.replace('counters', 'counter');
}
