'use server';

import { act, currentAddress, formFields, type Outcome } from '@/server/accessor';

export async function mailResetLink(form: FormData): Promise<Outcome> {
  return act(async ({ accounts }) => accounts.mailResetLink(formFields(form), await currentAddress()));
}
