'use client';

import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { WIDE_BUTTON } from '@/app/_shell/panel';
import { Checkbox } from '@/app/_ui/field';
import type { Outcome } from '@/server/accessor';
import { chooseCourse } from './actions';

interface CourseFormProps {
  launchId: string;
  courses: { id: string; title: string; term: string }[];
}

export function CourseForm({ launchId, courses }: CourseFormProps): ReactNode {
  function submit(form: FormData): Promise<Outcome> {
    form.set('timeZone', Intl.DateTimeFormat().resolvedOptions().timeZone);
    return chooseCourse(launchId, form);
  }
  return (
    <ActionForm action={submit} submitLabel="Link the course" button={WIDE_BUTTON}>
      <fieldset>
        <legend className="mb-1 text-sm text-muted">Its students and grades go to</legend>
        <Checkbox type="radio" name="courseId" value="" label="A new course" hint="In your time zone." defaultChecked />
        {courses.map(({ id, title, term }) => (
          <Checkbox key={id} type="radio" name="courseId" value={id} label={title} hint={term} />
        ))}
      </fieldset>
    </ActionForm>
  );
}
