import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NameFields, TimeZoneField } from '@/app/_course/course-fields';
import { ActionForm } from '@/app/_shell/action-form';
import { Card } from '@/app/_ui/card';
import { PageHeading } from '@/app/_ui/page-heading';
import { load, requireInstructor } from '@/server/accessor';
import { createCourse } from '../actions';

export const metadata: Metadata = { title: 'New course' };

export default async function NewCoursePage(): Promise<ReactNode> {
  await load((_services, actor) => requireInstructor(actor));
  return (
    <div className="mx-auto max-w-xl">
      <PageHeading
        title="New course"
        back={{ href: '/courses', label: 'Courses' }}
        description="To repeat an earlier term, copy that course from its settings."
      />
      <Card>
        <ActionForm action={createCourse} submitLabel="Make the course">
          <NameFields />
          <TimeZoneField />
        </ActionForm>
      </Card>
    </div>
  );
}
