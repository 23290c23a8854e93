'use server';

import { refresh } from 'next/cache';
import { act, formFields, type Outcome } from '@/server/accessor';

export async function savePlatform(form: FormData): Promise<Outcome> {
  return act(({ lti }, actor) => lti.platforms.save(actor, formFields(form)).then(refresh));
}

export async function removePlatform(id: string): Promise<Outcome> {
  return act(({ lti }, actor) => lti.platforms.remove(actor, id).then(refresh));
}
