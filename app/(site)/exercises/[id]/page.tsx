import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import { ExerciseEditor } from '../_editor/lazy';

export const metadata: Metadata = { title: 'Edit an exercise' };

export default async function ExercisePage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const [draft, machines] = await load(({ drafts, library }, actor) => Promise.all([drafts.open(actor, id), library.machines(actor)]));
  return <ExerciseEditor key={id} initial={draft} machines={machines} />;
}
