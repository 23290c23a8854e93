'use server';

import { redirect } from 'next/navigation';
import { act, formFields, type Outcome } from '@/server/accessor';

export async function enrolByCode(form: FormData): Promise<Outcome> {
  return act(async ({ enrolment }, actor) =>
    redirect(`/courses/${await enrolment.byCode(actor, formFields(form).code)}`),
  );
}

export async function acceptInvitation(token: string): Promise<Outcome> {
  return act(async ({ enrolment }, actor) => redirect(`/courses/${await enrolment.accept(actor, token)}`));
}
