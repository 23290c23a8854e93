'use client';

import clsx from 'clsx';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';

export interface DataColumn {
  id: string;
  header: ReactNode;
  align?: 'left' | 'right' | 'center';
  /** Default true. */
  sortable?: boolean;
}

type SortKey = string | number | null | undefined;

/** Rows hold no functions, so a server component can pass them. */
export interface DataRow {
  id: string;
  cells: Readonly<Record<string, ReactNode>>;
  /** What to sort by, for the cells that are not plain text or numbers. */
  sort?: Readonly<Record<string, SortKey>>;
}

interface Order {
  column: string;
  descending?: boolean;
}

interface DataTableProps {
  caption: string;
  columns: readonly DataColumn[];
  rows: readonly DataRow[];
  initialSort?: Order;
}

const ALIGN = { left: 'text-left', right: 'text-right', center: 'text-center' };
const collator = new Intl.Collator('en', { numeric: true });

function sortKey(row: DataRow, column: string): SortKey {
  const key = row.sort && column in row.sort ? row.sort[column] : row.cells[column];
  return typeof key === 'string' || typeof key === 'number' ? key : null;
}

/** Rows without a value come last either way. */
function sorted(rows: readonly DataRow[], { column, descending }: Order): DataRow[] {
  return [...rows].sort((first, second) => {
    const [a, b] = [sortKey(first, column), sortKey(second, column)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}

export function DataTable({ caption, columns, rows, initialSort }: DataTableProps): ReactNode {
  const [order, setOrder] = useState(initialSort);
  return (
    <div
      role="region"
      aria-label={caption}
      tabIndex={0}
      className="relative overflow-x-auto rounded-xl border bg-surface"
    >
      <table className="w-full text-sm tabular-nums">
        <caption className="sr-only">{caption}</caption>
        <thead className="bg-sunken text-muted">
          <tr>
            {columns.map((column) => (
              <Heading key={column.id} column={column} order={order} onSort={setOrder} />
            ))}
          </tr>
        </thead>
        <tbody>
          {(order ? sorted(rows, order) : rows).map((row) => (
            <tr key={row.id} className="border-t hover:bg-canvas">
              {columns.map(({ id, align = 'left' }) => (
                <td key={id} className={clsx('px-3 py-2', ALIGN[align])}>
                  {row.cells[id]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading(props: { column: DataColumn; order: Order | undefined; onSort: (order: Order) => void }): ReactNode {
  const { column, order, onSort } = props;
  const direction = order?.column !== column.id ? 'none' : order.descending ? 'descending' : 'ascending';
  const Icon = { none: ChevronsUpDown, ascending: ArrowUp, descending: ArrowDown }[direction];
  return (
    <th scope="col" aria-sort={direction} className={clsx('px-3 py-1 font-semibold', ALIGN[column.align ?? 'left'])}>
      {column.sortable === false ? (
        column.header
      ) : (
        <button
          type="button"
          className="inline-flex min-h-8 items-center gap-1 text-left hover:text-ink"
          onClick={() => onSort({ column: column.id, descending: direction === 'ascending' })}
        >
          {column.header}
          <Icon className="size-3.5 shrink-0" aria-hidden />
        </button>
      )}
    </th>
  );
}
