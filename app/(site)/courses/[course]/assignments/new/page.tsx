import type { Metadata } from 'next';
import { forbidden } from 'next/navigation';
import type { ReactNode } from 'react';
import { createAssignment } from '@/app/(site)/assignments/actions';
import { AssignmentForm } from '@/app/(site)/assignments/assignment-form';
import type { Route } from '@/app/_course/route';
import { load } from '@/server/accessor';

export const metadata: Metadata = { title: 'New assignment' };

export default async function NewAssignmentPage({ params }: Route<'course'>): Promise<ReactNode> {
  const { course } = await params;
  const { role, timeZone, skills } = await load(async ({ courses, goals }, actor) => ({
    ...(await courses.get(actor, course)),
    skills: goals.skills(),
  }));
  if (role !== 'instructor') forbidden();
  return <AssignmentForm save={createAssignment.bind(null, course)} timeZone={timeZone} skills={skills} />;
}
