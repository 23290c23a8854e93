import { GraduationCap, Plus } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CourseRows, FirstCourse } from '@/app/_course/course-rows';
import { Columns, Section } from '@/app/_course/rows';
import { LinkButton } from '@/app/_ui/button';
import { Card } from '@/app/_ui/card';
import { EmptyState } from '@/app/_ui/empty-state';
import { PageHeading } from '@/app/_ui/page-heading';
import { isInstructor, load } from '@/server/accessor';
import { EnrolForm } from '../enrol/enrol-form';

export const metadata: Metadata = { title: 'Courses' };

export default async function CoursesPage(): Promise<ReactNode> {
  const { mine, others, teaches } = await load(async ({ courses }, actor) => ({
    mine: await courses.mine(actor),
    others: await courses.others(actor),
    teaches: isInstructor(actor),
  }));
  const make = teaches && mine.length > 0 && (
    <LinkButton href="/courses/new" variant="primary">
      <Plus />
      Make a course
    </LinkButton>
  );
  const none = (
    <EmptyState icon={<GraduationCap />} title="You are in no course yet">
      Follow the personal link from your instructor, or type the course code.
    </EmptyState>
  );
  const enrol = (
    <Card title="Enrol as a student">
      <EnrolForm />
    </Card>
  );
  return (
    <>
      <PageHeading title="Courses" actions={make} />
      <Columns aside={enrol}>
        {mine.length > 0 ? <CourseRows courses={mine} /> : teaches ? <FirstCourse /> : none}
        {others.length > 0 && (
          <Section title="Other courses on this site">
            <CourseRows courses={others} />
          </Section>
        )}
      </Columns>
    </>
  );
}
