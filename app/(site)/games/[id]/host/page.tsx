import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { HostScreen } from '@/app/_live/host/host-screen';
import { load, siteUrl } from '@/server/accessor';

export const metadata: Metadata = { title: 'Host' };

export default async function HostPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const game = await load(({ games }, actor) => games.card(actor, id));
  return <HostScreen game={game} site={await siteUrl()} />;
}
