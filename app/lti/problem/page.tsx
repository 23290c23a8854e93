import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import { ProblemPanel } from '../problem-panel';

export const metadata: Metadata = { title: 'Could not be opened' };

export default async function ProblemPage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const { reason } = await props.searchParams;
  return <ProblemPanel>{await load(({ lti }) => lti.launches.describeProblem(reason))}</ProblemPanel>;
}
