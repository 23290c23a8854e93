import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import { SetForm } from '../set-form';

export const metadata: Metadata = { title: 'Edit a set' };

export default async function SetPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <SetForm set={await load(({ exerciseSets }, actor) => exerciseSets.open(actor, id))} />;
}
