import type { Metadata } from 'next';
import { forbidden } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { load } from '@/server/accessor';
import { RosterImport } from './roster-import';

export const metadata: Metadata = { title: 'Import a roster' };

export default async function ImportPage({ params }: Route<'course'>): Promise<ReactNode> {
  const { course } = await params;
  const { role } = await load(({ courses }, actor) => courses.get(actor, course));
  if (role !== 'instructor') forbidden();
  return <RosterImport course={course} />;
}
