'use client';

import { signIn } from 'next-auth/react';
import type { ReactNode } from 'react';
import type { ButtonLook } from '@/app/_ui/button';
import type { Outcome } from '@/server/accessor';
import { ActionForm } from './action-form';

export function SingleSignOnButton({
  next,
  label,
  button,
}: {
  next: string;
  label: string;
  button?: ButtonLook;
}): ReactNode {
  async function leave(): Promise<Outcome> {
    await signIn('oidc', { callbackUrl: next });
    return { ok: true, value: undefined };
  }
  return <ActionForm action={leave} submitLabel={label} button={button} />;
}
