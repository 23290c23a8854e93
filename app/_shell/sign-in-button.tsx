'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { withNext } from './next-path';
import { PlainLink } from './plain-link';

const SIGN_IN_PAGES = /^\/(sign-in|sign-up|forgot-password|welcome)/;

export function SignInButton({ primary }: { primary?: boolean }): ReactNode {
  const path = usePathname();
  const query = useSearchParams();
  const next = SIGN_IN_PAGES.test(path) ? (query.get('next') ?? '/') : path + (query.size > 0 ? `?${query}` : '');
  return (
    <PlainLink href={withNext('/sign-in', next)} variant={primary ? 'primary' : 'secondary'}>
      Sign in
    </PlainLink>
  );
}
