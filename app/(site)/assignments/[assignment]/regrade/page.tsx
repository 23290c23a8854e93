import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { PageHeading } from '@/app/_ui/page-heading';
import { load } from '@/server/accessor';
import { RegradeForm } from './regrade-form';

export const metadata: Metadata = { title: 'Regrade' };

export default async function RegradePage({ params }: Route<'assignment'>): Promise<ReactNode> {
  const { assignment } = await params;
  const overview = await load(({ overviews }, actor) => overviews.scheme(actor, assignment));
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeading
        title="Regrade"
        description="Marks all the work again, with today’s dates and simulator and any changes below. You see whose marks would change before any does."
        back={{ href: `/assignments/${assignment}`, label: overview.title }}
      />
      <RegradeForm assignment={assignment} {...overview} />
    </div>
  );
}
