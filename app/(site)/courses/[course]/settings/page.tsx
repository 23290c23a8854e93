import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { NameFields, TimeZoneField } from '@/app/_course/course-fields';
import { zoneName } from '@/app/_course/format';
import type { Route } from '@/app/_course/route';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { ActionButton } from '@/app/_ui/action-button';
import { Badge } from '@/app/_ui/badge';
import { Card } from '@/app/_ui/card';
import { Checkbox } from '@/app/_ui/field';
import { load } from '@/server/accessor';
import type { CourseSettings } from '@/server/course/courses';
import { copyCourse, deleteCourse, setExam, updateCourse } from '../../actions';

export const metadata: Metadata = { title: 'Course settings' };

const PLAIN = { variant: 'secondary' } as const;

export default async function SettingsPage({ params }: Route<'course'>): Promise<ReactNode> {
  const { course } = await params;
  const settings = await load(({ courses }, actor) => courses.settings(actor, course));
  const instructs = settings.role === 'instructor';
  return (
    <div className="grid items-start gap-4 lg:grid-cols-2">
      {instructs && <Details {...settings} />}
      <Exam {...settings} />
      {instructs && (
        <>
          <Card
            title="Copy for another term"
            description="The assignments come along as drafts. People, work and marks stay here."
          >
            <ActionForm action={copyCourse.bind(null, course)} submitLabel="Copy the course" button={PLAIN}>
              <NameFields title={settings.title} />
              <FormField
                name="days"
                label="Move every date on by this many days"
                hint="364 is a year on, on the same weekdays."
                inputMode="numeric"
                defaultValue={364}
                required
              />
            </ActionForm>
          </Card>
          <Card
            title="Delete the course"
            description="Every attempt and mark goes with it, for good. Export the gradebook first."
          >
            <ActionForm
              action={deleteCourse.bind(null, course)}
              submitLabel="Delete the course"
              button={{ variant: 'danger' }}
            >
              <FormField name="confirm" label="Type its title to confirm" autoComplete="off" required />
            </ActionForm>
          </Card>
        </>
      )}
    </div>
  );
}

function Details({ id, title, term, timeZone, enrolmentOpen, machines }: CourseSettings): ReactNode {
  return (
    <Card title="Course">
      <ActionForm action={updateCourse.bind(null, id)} submitLabel="Save" done="Saved.">
        <NameFields title={title} term={term} />
        <TimeZoneField value={timeZone} />
        <Checkbox
          name="enrolmentOpen"
          label="Students can enrol by the course code"
          hint="Personal links work either way."
          defaultChecked={enrolmentOpen}
        />
        <fieldset>
          <legend className="text-sm font-medium">Conventions and words for practice</legend>
          {machines.map((machine) => (
            <Checkbox
              key={machine.id}
              name="machine"
              value={machine.id}
              label={machine.name}
              defaultChecked={machine.chosen}
            />
          ))}
          <p className="text-xs text-muted">
            Machines that you save under{' '}
            <Link href="/exercises" className="link">
              Exercises
            </Link>{' '}
            can be ticked here. Without one, practice follows the textbooks.
          </p>
        </fieldset>
      </ActionForm>
    </Card>
  );
}

function Exam({ id, exam, timeZone }: CourseSettings): ReactNode {
  const state = exam.endsAt && (
    <>
      <Badge tone="warn">{exam.running ? 'Closed now' : 'Planned'}</Badge>
      <ActionButton size="sm" action={setExam.bind(null, id, undefined)}>
        {exam.running ? 'Open them now' : 'Cancel'}
      </ActionButton>
    </>
  );
  return (
    <Card title="Exam" description="Closes the sandbox and practice to this course’s students." actions={state}>
      <ActionForm key={exam.endsAt} action={setExam.bind(null, id)} submitLabel="Close them" button={PLAIN}>
        <div className="grid gap-4 sm:grid-cols-2">
          <FormField
            name="startsAt"
            label="From"
            hint="Leave empty to start now."
            type="datetime-local"
            defaultValue={exam.startsAt}
          />
          <FormField
            name="endsAt"
            label="Until"
            hint={`Time in ${zoneName(timeZone)}.`}
            type="datetime-local"
            defaultValue={exam.endsAt}
            required
          />
        </div>
        <p className="text-sm text-muted">
          A student who signs out is a guest, so ask the administrator to close them to guests too. Any other simulator
          can still solve work that nobody proctors.
        </p>
      </ActionForm>
    </Card>
  );
}
