import { History } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuditTrail } from '@/app/_course/audit-trail';
import type { Route } from '@/app/_course/route';
import { LinkButton } from '@/app/_ui/button';
import { EmptyState } from '@/app/_ui/empty-state';
import { load } from '@/server/accessor';

export const metadata: Metadata = { title: 'History' };

export default async function HistoryPage({ params, searchParams }: Route<'course'>): Promise<ReactNode> {
  const { course } = await params;
  const page = Number((await searchParams).page ?? 0);
  const { lines, more } = await load(({ courses }, actor) => courses.history(actor, course, page));
  if (lines.length === 0) {
    return (
      <EmptyState icon={<History />} title="Nothing has been changed yet">
        Every override, extension, regrade and change to the roster is listed here, with who made it and why.
      </EmptyState>
    );
  }
  return (
    <div className="flex max-w-3xl flex-col gap-3">
      <AuditTrail lines={lines} />
      <div className="flex gap-2">
        {page > 0 && <LinkButton href={`?page=${page - 1}`}>Newer</LinkButton>}
        {more && <LinkButton href={`?page=${page + 1}`}>Older</LinkButton>}
      </div>
    </div>
  );
}
