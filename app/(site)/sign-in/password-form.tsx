'use client';

import { signIn } from 'next-auth/react';
import type { ReactNode } from 'react';
import { EmailField } from '@/app/_shell/account-fields';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { WIDE_BUTTON } from '@/app/_shell/panel';
import type { Outcome } from '@/server/accessor';

export function PasswordForm({ next, secondary }: { next: string; secondary: boolean }): ReactNode {
  async function submit(form: FormData): Promise<Outcome> {
    const result = await signIn('credentials', {
      email: form.get('email'),
      password: form.get('password'),
      redirect: false,
    });
    // next-auth reports a missing CSRF cookie as a success that leads back to its own sign-in page.
    if (!result?.ok || result.url?.includes('csrf=true')) {
      return { ok: false, code: 'invalid', error: result?.error ?? 'Allow cookies for this site, then try again.' };
    }
    location.assign(next + location.hash);
    return { ok: true, value: undefined };
  }
  return (
    <ActionForm
      action={submit}
      submitLabel="Sign in"
      button={{ ...WIDE_BUTTON, variant: secondary ? 'secondary' : 'primary' }}
    >
      <EmailField />
      <FormField name="password" label="Password" type="password" autoComplete="current-password" required />
    </ActionForm>
  );
}
