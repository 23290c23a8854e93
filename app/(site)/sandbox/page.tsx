import { Lock } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import { LinkButton } from '../../_ui/button';
import { EmptyState } from '../../_ui/empty-state';
import { LocalTime } from '../../_ui/local-time';
import { PageHeading } from '../../_ui/page-heading';
import { Sandbox } from './sandbox';

export const metadata: Metadata = { title: 'Sandbox' };

export default async function SandboxPage(): Promise<ReactNode> {
  const exam = await load(async ({ siteOptions, courses }, actor) => {
    await siteOptions.requireOpen(actor, 'sandbox');
    return courses.examOf(actor);
  });
  if (!exam) return <Sandbox />;
  return (
    <>
      <PageHeading title="Sandbox" />
      <EmptyState
        icon={<Lock />}
        title={`Closed during the exam in ${exam.title}`}
        action={<LinkButton href="/home">See what is due</LinkButton>}
      >
        It opens again at <LocalTime value={exam.endsAt} />.
      </EmptyState>
    </>
  );
}
