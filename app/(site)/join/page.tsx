import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { CodeForm } from '@/app/_live/code-form';
import { Panel } from '@/app/_shell/panel';

export const metadata: Metadata = { title: 'Join a game' };

export default async function JoinPage({
  searchParams,
}: {
  searchParams: Promise<{ code?: string | string[] }>;
}): Promise<ReactNode> {
  const { code } = await searchParams;
  const typed = String(code ?? '')
    .normalize('NFKC')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase()
    .slice(0, 20);
  if (typed) redirect(`/play/${encodeURIComponent(typed)}`);
  return (
    <Panel title="Join a game" description="Enter the code on the screen at the front. You need no account.">
      <CodeForm error={code === undefined ? undefined : 'A code is six letters and digits.'} />
    </Panel>
  );
}
