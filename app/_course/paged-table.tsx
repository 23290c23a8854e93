'use client';

import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { Button } from '../_ui/button';
import { Select, TextField } from '../_ui/field';
import { type Order, SortHeading, sortedBy, type SortKey } from '../_ui/sorting';

const PAGE = 50;

export interface PagedColumn<Row> {
  id: string;
  header: ReactNode;
  align?: 'right';
  /** What to sort by, and without `cell` what to show. */
  value: (row: Row) => SortKey;
  cell?: (row: Row) => ReactNode;
}

interface PagedTableProps<Row> {
  caption: string;
  /** The first is the name, which stays in view as the table slides sideways. */
  columns: readonly PagedColumn<Row>[];
  rows: readonly Row[];
}

interface Named {
  name: string;
  section?: string | null;
  studentId?: string | null;
  email?: string | null;
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A list of people of any length: searched and sorted as a whole, and drawn a page at a time. */
export function PagedTable<Row extends Named>({ caption, columns, rows }: PagedTableProps<Row>): ReactNode {
  const [view, setView] = useState<{ search: string; section: string; order?: Order; page: number }>({
    search: '',
    section: '',
    page: 0,
  });
  const change = (part: Partial<typeof view>): void => setView({ ...view, page: 0, ...part });
  const sections = [...new Set(rows.flatMap(({ section }) => section ?? []))].sort();
  const search = folded(view.search.trim());
  const matching = rows.filter(
    ({ name, section, studentId, email }) =>
      (!view.section || section === view.section) &&
      (!search || folded([name, studentId, email].join(' ')).includes(search)),
  );
  const sorting = columns.find(({ id }) => id === view.order?.column);
  const ordered = sorting ? sortedBy(matching, sorting.value, view.order?.descending) : matching;
  const page = Math.min(view.page, Math.max(0, Math.ceil(ordered.length / PAGE) - 1));
  const shown = ordered.slice(page * PAGE, (page + 1) * PAGE);

  return (
    <div className="flex min-w-0 flex-col gap-3">
      {rows.length > 10 && (
        <div className="flex gap-2">
          <TextField
            label="Find someone"
            hideLabel
            type="search"
            placeholder="Find someone"
            className="min-w-0 flex-1 sm:max-w-64"
            value={view.search}
            onChange={(event) => change({ search: event.target.value })}
          />
          {sections.length > 1 && (
            <Select
              label="Section"
              hideLabel
              className="max-w-44 shrink-0"
              value={view.section}
              onChange={(event) => change({ section: event.target.value })}
            >
              <option value="">All sections</option>
              {sections.map((section) => (
                <option key={section}>{section}</option>
              ))}
            </Select>
          )}
        </div>
      )}
      <div
        role="region"
        aria-label={caption}
        tabIndex={0}
        className="relative overflow-x-auto rounded-xl border bg-surface"
      >
        <table className="w-full text-sm tabular-nums [&_tr>:first-child]:sticky [&_tr>:first-child]:left-0 [&_tr>:first-child]:bg-inherit">
          <caption className="sr-only">{caption}</caption>
          <thead className="text-muted">
            <tr className="bg-sunken">
              {columns.map((column) => (
                <SortHeading key={column.id} column={column} order={view.order} onSort={(order) => change({ order })} />
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, at) => (
              <Line key={at} row={row} columns={columns} />
            ))}
          </tbody>
        </table>
        {shown.length === 0 && <p className="border-t p-4 text-sm text-muted">Nobody matches. Try fewer letters.</p>}
      </div>
      {ordered.length > PAGE && (
        <div className="flex items-center justify-end gap-2 text-sm text-muted">
          <span role="status">
            {page * PAGE + 1}–{page * PAGE + shown.length} of {ordered.length}
          </span>
          <Button size="sm" disabled={page === 0} onClick={() => change({ page: page - 1 })}>
            Previous
          </Button>
          <Button size="sm" disabled={(page + 1) * PAGE >= ordered.length} onClick={() => change({ page: page + 1 })}>
            Next
          </Button>
        </div>
      )}
    </div>
  );
}

function Line<Row>({ row, columns }: { row: Row; columns: readonly PagedColumn<Row>[] }): ReactNode {
  return (
    <tr className="border-t bg-surface hover:bg-canvas">
      {columns.map(({ id, align, value, cell = value }, at) =>
        at === 0 ? (
          <th key={id} scope="row" className="max-w-32 truncate px-3 py-2 text-left font-medium sm:max-w-64">
            {cell(row)}
          </th>
        ) : (
          <td key={id} className={clsx('px-3 py-1 whitespace-nowrap', align && 'text-right')}>
            {cell(row)}
          </td>
        ),
      )}
    </tr>
  );
}
