import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { load } from '@/server/accessor';
import { Attempt } from './attempt';

export const metadata: Metadata = { title: 'Attempt' };

export default async function AttemptPage({ params }: Route<'attempt'>): Promise<ReactNode> {
  const { attempt } = await params;
  const view = await load(({ attempts }, actor) => attempts.view(actor, attempt));
  if (view.submitted) redirect(`/attempts/${attempt}/review`);
  return <Attempt key={attempt} initial={view} />;
}
