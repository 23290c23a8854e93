'use server';

import { refreshing } from '@/app/_course/refreshing';
import { act, formFields, type Outcome } from '@/server/accessor';
import type { GradeFile } from '@/server/course/export/table';

export async function exportGrades(courseId: string, form: FormData): Promise<Outcome<GradeFile>> {
  const { file, ...input } = formFields(form);
  return act(async ({ gradebook }, actor) =>
    file instanceof Blob
      ? gradebook.fill(actor, courseId, new Uint8Array(await file.arrayBuffer()), input)
      : gradebook.export(actor, courseId, input),
  );
}

export async function countGame(courseId: string, form: FormData): Promise<Outcome<string>> {
  return refreshing(({ gradebook }, actor) => gradebook.countGame(actor, courseId, formFields(form)));
}
