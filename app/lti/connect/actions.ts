'use server';

import { redirect } from 'next/navigation';
import { act, formFields, type Outcome } from '@/server/accessor';
import { arrive, visitOf } from '../step';

export async function chooseAccount(launchId: string, own: boolean): Promise<Outcome> {
  return act(async ({ lti }, actor) =>
    redirect(await arrive(await lti.entrance.chooseAccount(await visitOf(actor, launchId), own))),
  );
}

export async function chooseCourse(launchId: string, form: FormData): Promise<Outcome> {
  return act(async ({ lti }, actor) =>
    redirect(await arrive(await lti.entrance.chooseCourse(await visitOf(actor, launchId), formFields(form)))),
  );
}
