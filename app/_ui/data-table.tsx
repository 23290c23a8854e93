'use client';

import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { ALIGN, type DataColumn, type Order, SortHeading, sortedBy, type SortKey } from './sorting';

/** Rows hold no functions, so a server component can pass them. */
export interface DataRow {
  id: string;
  cells: Readonly<Record<string, ReactNode>>;
  /** What to sort by, for the cells that are not plain text or numbers. */
  sort?: Readonly<Record<string, SortKey>>;
}

interface DataTableProps {
  caption: string;
  columns: readonly DataColumn[];
  rows: readonly DataRow[];
  initialSort?: Order;
}

function sortKey(row: DataRow, column: string): SortKey {
  const key = row.sort && column in row.sort ? row.sort[column] : row.cells[column];
  return typeof key === 'string' || typeof key === 'number' ? key : null;
}

export function DataTable({ caption, columns, rows, initialSort }: DataTableProps): ReactNode {
  const [order, setOrder] = useState(initialSort);
  const shown = order ? sortedBy(rows, (row) => sortKey(row, order.column), order.descending) : rows;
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
              <SortHeading key={column.id} column={column} order={order} onSort={setOrder} />
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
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
