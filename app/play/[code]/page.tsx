import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PlayerScreen } from '@/app/_live/player/player-screen';
import { siteUrl } from '@/server/accessor';

export const metadata: Metadata = { title: 'Play' };

/** The page is the same for every code. Only the socket looks one up, so there is one place to limit guessing. */
export default async function PlayPage({ params }: { params: Promise<{ code: string }> }): Promise<ReactNode> {
  const code = (await params).code.replace(/%[\da-f]{2}/gi, '').slice(0, 20);
  return <PlayerScreen key={code} code={code} joinUrl={`${await siteUrl()}/play/${code}`} />;
}
