'use client';

import { type ReactNode, useMemo } from 'react';
import { type PagedColumn, PagedTable } from '@/app/_course/paged-table';
import type { ClassMastery } from '@/server/practice/mastery';

type Row = ClassMastery['students'][number];

interface StudentLevelsProps {
  /** With the most levels that can be reached in each. */
  areas: readonly { title: string; most: number }[];
  /** The rows, which costs a large class far less to send this way. */
  json: string;
}

export function StudentLevels({ areas, json }: StudentLevelsProps): ReactNode {
  const students = useMemo((): Row[] => JSON.parse(json), [json]);
  const columns: PagedColumn<Row>[] = [
    { id: 'name', header: 'Student', value: ({ name }) => name },
    ...areas.map(({ title, most }, at): PagedColumn<Row> => ({
      id: title,
      header: title,
      align: 'right',
      value: ({ reached }) => reached[at] ?? 0,
      cell: ({ reached }) => `${reached[at]} / ${most}`,
    })),
  ];
  return <PagedTable caption="Levels reached by each student, in each area" columns={columns} rows={students} />;
}
