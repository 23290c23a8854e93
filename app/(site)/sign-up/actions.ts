'use server';

import { redirect } from 'next/navigation';
import { nextPath } from '@/app/_shell/next-path';
import { act, beginSession, currentAddress, formFields, type Outcome } from '@/server/accessor';

export async function signUp(form: FormData): Promise<Outcome> {
  return act(async ({ accounts }) => {
    await beginSession(await accounts.signUp(formFields(form), await currentAddress()));
    redirect(nextPath(form.get('next')));
  });
}
