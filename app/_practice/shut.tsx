import { Lock } from 'lucide-react';
import { notFound, unauthorized } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Outcome } from '@/server/accessor';
import { EmptyState } from '../_ui/empty-state';
import { PageHeading } from '../_ui/page-heading';

/** What a practice page shows in place of itself when it is refused. */
export function Shut({ outcome: { code, error } }: { outcome: Extract<Outcome, { ok: false }> }): ReactNode {
  if (code === 'signed-out') unauthorized();
  if (code === 'not-found' || code === 'invalid') notFound();
  return (
    <>
      <PageHeading title="Practice" />
      <EmptyState icon={<Lock />} title="Practice is closed for now">
        {error} Your progress is safe, so come back afterwards.
      </EmptyState>
    </>
  );
}
