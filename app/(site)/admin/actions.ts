'use server';

import { refresh } from 'next/cache';
import { act, formFields, type Outcome, siteUrl } from '@/server/accessor';

export async function invite(form: FormData): Promise<Outcome<{ link: string; mailed: boolean }>> {
  return act(async ({ administration }, actor) => {
    const { path, mailed } = await administration.invite(actor, formFields(form));
    refresh();
    return { link: (await siteUrl()) + path, mailed };
  });
}

export async function withdrawInvitation(id: string): Promise<Outcome> {
  return act(({ administration }, actor) => administration.withdraw(actor, id).then(refresh));
}

export async function setRole(userId: string, form: FormData): Promise<Outcome> {
  return act(({ administration }, actor) => administration.setRole(actor, userId, formFields(form).role).then(refresh));
}

export async function makeResetLink(userId: string): Promise<Outcome<string>> {
  return act(async ({ administration }, actor) => (await siteUrl()) + (await administration.resetLink(actor, userId)));
}

export async function eraseUser(userId: string): Promise<Outcome> {
  return act(({ personalData }, actor) => personalData.erase(actor, userId).then(refresh));
}

export async function saveOptions(form: FormData): Promise<Outcome> {
  const { sandbox, practice, signUp } = formFields(form);
  const options = { sandbox: Boolean(sandbox), practice: Boolean(practice), signUp: Boolean(signUp) };
  return act(({ siteOptions }, actor) => siteOptions.write(actor, options).then(refresh));
}
