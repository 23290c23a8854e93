'use client';

import { type ReactNode, useState } from 'react';
import { RELEASE_NAMES, zoneName } from '@/app/_course/format';
import { Options } from '@/app/_course/options';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { Card } from '@/app/_ui/card';
import { Checkbox, Select, TextArea } from '@/app/_ui/field';
import type { Outcome } from '@/server/accessor';
import type { AssignmentDraft } from '@/server/course/assignments';
import type { Skill } from '@/server/course/sources';
import { CountsField, ExerciseFields, SkillFields } from './content-fields';
import { LateFields } from './late-fields';

interface AssignmentFormProps {
  save: (input: unknown) => Promise<Outcome>;
  timeZone: string;
  skills: readonly Skill[];
  draft?: AssignmentDraft;
}

/** The rows of a repeated group of fields, such as `late.days` and `late.percent`. */
function rowsOf(form: FormData, group: string, [first, ...others]: [string, ...string[]]): object[] {
  const column = (field: string): FormDataEntryValue[] => form.getAll(`${group}.${field}`);
  return column(first).map((_, at) =>
    Object.fromEntries([first, ...others].map((field) => [field, column(field)[at]])),
  );
}

function inputOf(form: FormData): object {
  return {
    ...Object.fromEntries(form),
    refs: form.getAll('ref'),
    skills: form.getAll('skill'),
    items: rowsOf(form, 'item', ['position', 'points']),
    late: rowsOf(form, 'late', ['percent', 'days', 'hours']),
  };
}

export function AssignmentForm({ save, timeZone, skills, draft }: AssignmentFormProps): ReactNode {
  const [kind, setKind] = useState<string>(draft?.kind ?? 'exercises');
  const hasExercises = kind === 'exercises';
  return (
    <ActionForm
      action={(form) => save(inputOf(form))}
      submitLabel={draft ? 'Save' : 'Make the assignment'}
      className="mx-auto max-w-3xl"
    >
      <Card title={draft ? 'What it asks' : 'New assignment'} className="flex flex-col gap-4 [&>div:first-child]:mb-0">
        <FormField name="title" label="Title" defaultValue={draft?.title} maxLength={120} required />
        <TextArea
          name="instructions"
          label="Instructions"
          hint="Optional. Markdown works."
          rows={2}
          defaultValue={draft?.instructions}
        />
        {!draft && skills.length > 0 && (
          <Select name="kind" label="What students do" value={kind} onChange={({ target }) => setKind(target.value)}>
            <Options names={{ exercises: 'Answer exercises', skills: 'Reach a level in practice skills' }} />
          </Select>
        )}
        {draft?.begun ? (
          <p className="text-sm text-muted">
            Students have begun, so what it asks is fixed. Its points, and which attempt counts, change by a regrade.
          </p>
        ) : hasExercises ? (
          <ExerciseFields draft={draft} />
        ) : (
          <SkillFields skills={skills} draft={draft} />
        )}
      </Card>
      <Card title="Dates" description={`On the clock in ${zoneName(timeZone)}.`}>
        <div className="mb-4 grid gap-4 sm:grid-cols-2">
          <FormField
            name="opensAt"
            label="Opens"
            hint="Leave empty to open at once."
            type="datetime-local"
            defaultValue={draft?.opensAt}
          />
          <FormField
            name="dueAt"
            label="Due"
            hint="Leave empty for no due date."
            type="datetime-local"
            defaultValue={draft?.dueAt}
          />
        </div>
        <LateFields initial={draft?.late ?? []} />
      </Card>
      {hasExercises && <AttemptFields draft={draft} />}
      <Checkbox
        name="published"
        label="Published"
        hint="Students see it, and it is in the gradebook. Otherwise it is a draft."
        defaultChecked={draft?.published ?? true}
      />
    </ActionForm>
  );
}

function AttemptFields({ draft }: { draft: AssignmentDraft | undefined }): ReactNode {
  return (
    <Card title="Attempts and feedback">
      <div className="grid gap-4 sm:grid-cols-6 sm:*:col-span-2">
        <FormField
          name="attemptLimit"
          label="Attempts"
          hint="Leave empty for no limit."
          inputMode="numeric"
          defaultValue={draft ? (draft.attemptLimit ?? '') : 1}
        />
        <CountsField defaultValue={draft?.scheme.counts} disabled={draft?.begun} />
        <FormField
          name="timeLimitMinutes"
          label="Time limit, minutes"
          hint="Leave empty for no limit."
          inputMode="numeric"
          defaultValue={draft?.timeLimitMinutes ?? ''}
        />
        <Select
          name="feedback"
          label="Show marks and wrong cells"
          className="sm:col-span-3!"
          defaultValue={draft?.feedback}
        >
          <Options names={RELEASE_NAMES} />
        </Select>
        <Select name="solutions" label="Show solutions" className="sm:col-span-3!" defaultValue={draft?.solutions}>
          <Options names={RELEASE_NAMES} />
        </Select>
      </div>
      <Checkbox
        name="variants"
        label="A variant for each student"
        hint="Other registers, values or order, so that a neighbour’s answers do not fit. A further attempt gets a new variant either way."
        className="mt-3"
        defaultChecked={draft?.variants ?? true}
      />
    </Card>
  );
}
