import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ProjectorScreen } from '@/app/_live/projector/projector-screen';
import { load, siteUrl } from '@/server/accessor';

export const metadata: Metadata = { title: 'Projector' };

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ key?: string | string[] }>;
}

export default async function ProjectorPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { id } = await params;
  const key = (await searchParams).key?.toString();
  const { canHost, projectorKey } = await load(({ games }, actor) => games.card(actor, id, key));
  return <ProjectorScreen game={id} projectorKey={projectorKey} canHost={canHost} site={await siteUrl()} />;
}
