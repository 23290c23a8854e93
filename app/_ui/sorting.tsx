import clsx from 'clsx';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import type { ReactNode } from 'react';

export interface DataColumn {
  id: string;
  header: ReactNode;
  align?: 'left' | 'right' | 'center';
  /** Default true. */
  sortable?: boolean;
}

export type SortKey = string | number | null | undefined;

export interface Order {
  column: string;
  descending?: boolean;
}

export const ALIGN = { left: 'text-left', right: 'text-right', center: 'text-center' };
const collator = new Intl.Collator('en', { numeric: true });

/** Rows without a value come last either way. */
export function sortedBy<Row>(rows: readonly Row[], keyOf: (row: Row) => SortKey, descending = false): Row[] {
  return [...rows].sort((first, second) => {
    const [a, b] = [keyOf(first), keyOf(second)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}

export function SortHeading(props: {
  column: DataColumn;
  order: Order | undefined;
  onSort: (order: Order) => void;
}): ReactNode {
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
