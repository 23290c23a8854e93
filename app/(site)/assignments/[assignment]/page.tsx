import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { load } from '@/server/accessor';
import { ForStaff } from './for-staff';
import { ForStudent } from './for-student';

export const metadata: Metadata = { title: 'Assignment' };

export default async function AssignmentPage({ params }: Route<'assignment'>): Promise<ReactNode> {
  const { assignment } = await params;
  const course = await load(({ courses }, actor) => courses.ofAssignment(actor, assignment));
  return course.role === 'student' ? (
    <ForStudent id={assignment} course={course} />
  ) : (
    <ForStaff id={assignment} course={course} />
  );
}
