import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Problem } from '@/app/_practice/problem';
import { Shut } from '@/app/_practice/shut';
import { act } from '@/server/accessor';

export const metadata: Metadata = { title: 'Practice problem' };

interface ProblemPageProps {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ stay?: string | string[] }>;
}

export default async function ProblemPage({ params, searchParams }: ProblemPageProps): Promise<ReactNode> {
  const { id } = await params;
  const outcome = await act(({ problems }, actor) => problems.view(actor, id));
  if (!outcome.ok) return <Shut outcome={outcome} />;
  return <Problem key={id} first={outcome.value} stay={(await searchParams).stay !== undefined} />;
}
