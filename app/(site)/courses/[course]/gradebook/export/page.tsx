import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { Card } from '@/app/_ui/card';
import { load } from '@/server/accessor';
import { ExportForm } from './export-form';

export const metadata: Metadata = { title: 'Export grades' };

export default async function ExportPage({ params }: Route<'course'>): Promise<ReactNode> {
  const { course } = await params;
  const props = await load(async ({ courses, gradebook, people }, actor) => ({
    sections: await people.sections(actor, course),
    title: (await courses.get(actor, course)).title,
    columns: await gradebook.columns(course),
  }));
  return (
    <Card
      title="Export grades"
      description="Missing work is 0 once it has closed, and empty until then."
      className="max-w-2xl"
    >
      <ExportForm course={course} {...props} />
    </Card>
  );
}
