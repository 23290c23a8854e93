import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import type { CellId, Row, Table } from '@/sim/frame';
import { Button } from '../_ui/button';
import { Cell, type CellLook } from './cell';
import { InstructionLabel, WithLabels } from './instruction-label';
import { type Place, placeOf, placesOf } from './place';
import { Scroller } from './scroller';

const ROWS_AT_FIRST = 128;
const LONGEST_NARROW_BLOCK = 8;

export interface TableViewProps {
  table: Table;
  look: (place: Place) => CellLook;
  selected?: CellId;
  /** Makes the title, and each column's and row's heading, a button for its cells. */
  onHeading?: (places: Place[]) => void;
}

function isNarrow({ columns, rows }: Table, most: number): boolean {
  return (
    columns.length <= most &&
    columns.every(({ type, bits = 0 }) => type !== 'list' && type !== 'text' && bits <= 8) &&
    rows.every(({ label }) => label.length <= 8)
  );
}

/** A long, narrow table is folded into blocks that stand side by side. */
function fold(table: Table, rows: readonly Row[]): (readonly Row[])[] {
  if (!isNarrow(table, 3) || rows.length <= LONGEST_NARROW_BLOCK) return [rows];
  const count = rows.length <= 2 * LONGEST_NARROW_BLOCK ? 2 : 4;
  const size = Math.ceil(rows.length / count);
  return Array.from({ length: count }, (_, block) => rows.slice(block * size, (block + 1) * size));
}

/** One structure of the machine, sized by the text around it. */
export function TableView({ table, look, selected, onHeading }: TableViewProps): ReactNode {
  const [whole, setWhole] = useState(false);
  const rows = whole ? table.rows : table.rows.slice(0, ROWS_AT_FIRST);
  // A table of one column runs across the page, as textbooks draw the register status.
  const across = isNarrow(table, 1) && rows.length > 2;
  const active = placesOf({ ...table, rows }).filter((place) => look(place).active);
  const tabStop = active.find(({ id }) => id === selected) ?? active[0];
  const pressable = (content: ReactNode, places: () => Place[]): ReactNode =>
    onHeading && tabStop ? (
      <button type="button" className="min-h-6 min-w-6 hover:text-accent" onClick={() => onHeading(places())}>
        {content}
      </button>
    ) : (
      content
    );

  const head = (
    <thead className={clsx('bg-sunken text-[0.85em] text-muted', across && 'sr-only')}>
      <tr>
        <th scope="col" className="sticky left-0 z-1 bg-sunken px-[0.6em] py-[0.3em] text-left font-semibold">
          {table.rowHeading || <span className="sr-only">Row</span>}
        </th>
        {table.columns.map((column) => (
          <th
            key={column.id}
            scope="col"
            title={column.meaning}
            className="border-l px-[0.4em] leading-tight font-semibold"
          >
            {across
              ? column.label
              : pressable(column.label, () => table.rows.map((row) => placeOf(table, row, column)))}
          </th>
        ))}
      </tr>
    </thead>
  );

  const drawRow = (row: Row): ReactNode => (
    <tr key={row.id} data-row={`${table.id}.${row.id}`} className={clsx(across && 'flex min-w-[3.4em] flex-col')}>
      <th
        scope="row"
        className={clsx(
          'border-t px-[0.5em] font-mono font-semibold',
          across ? 'border-l bg-sunken py-[0.15em] text-[0.9em]' : 'sticky left-0 z-1 bg-surface text-left',
          !across && 'shadow-[1px_0_var(--color-line)]',
        )}
      >
        {pressable(<RowLabel table={table} row={row} />, () => table.columns.map((each) => placeOf(table, row, each)))}
      </th>
      {table.columns.map((column) => {
        const place = placeOf(table, row, column);
        const { id } = place;
        return (
          <Cell key={id} place={place} look={look(place)} selected={id === selected} tabStop={id === tabStop?.id} />
        );
      })}
    </tr>
  );

  return (
    <div data-table={table.id} className="max-w-full min-w-0 break-inside-avoid">
      <p className="mb-[0.3em] font-semibold">
        {pressable(table.title, () => placesOf(table))}
        {across && <span className="ml-[0.5em] text-[0.85em] font-normal text-muted">{table.columns[0]?.label}</span>}
      </p>
      <div className="flex flex-wrap items-start gap-[0.5em]">
        {(across ? [rows] : fold(table, rows)).map((block, index) => (
          <Scroller key={index} label={table.title} focusable={!tabStop}>
            <table
              role={tabStop ? 'grid' : 'table'}
              aria-label={table.title}
              className={clsx('border-separate border-spacing-0', across && '-mt-px -ml-px block')}
            >
              {head}
              <tbody
                className={clsx(
                  across && 'flex flex-wrap [&_td]:content-center [&_tr]:shadow-[1px_1px_var(--color-line)]',
                )}
              >
                {block.map(drawRow)}
              </tbody>
            </table>
          </Scroller>
        ))}
      </div>
      {rows.length === 0 && <p className="mt-[0.3em] text-[0.85em] text-muted">Empty</p>}
      {rows.length < table.rows.length && (
        <Button size="sm" className="mt-2" onClick={() => setWhole(true)}>
          Show all {table.rows.length} rows
        </Button>
      )}
    </div>
  );
}

function RowLabel({ table, row }: { table: Table; row: Row }): ReactNode {
  const { label, instruction, marks = [] } = row;
  const named = table.columns.some(({ type, id }) => type === 'instruction' && row.cells[id] === instruction);
  return (
    <span
      className={clsx(
        'block w-max',
        label.length > 10 ? 'max-w-[min(38vw,24em)] text-left text-[0.9em] leading-tight' : 'min-w-full',
      )}
    >
      <WithLabels text={label} />
      {instruction && !named && !label.split(/\W/).includes(instruction) && (
        <>
          {' '}
          <InstructionLabel label={instruction} />
        </>
      )}
      {marks.length > 0 && (
        <span className="font-sans text-[0.75em] leading-none font-semibold text-accent max-sm:block sm:ml-[0.4em]">
          {marks.join(', ')}
        </span>
      )}
    </span>
  );
}
