'use client';

import type { ComponentProps, ReactNode } from 'react';
import type { ProblemRequest } from '@/server/practice/problems';
import { ActionButton } from '../_ui/action-button';
import { startProblem } from './actions';

type StartButtonProps = Omit<ComponentProps<typeof ActionButton>, 'action'> & { request?: ProblemRequest };

/** Leads to the next problem. */
export function StartButton({ request, ...button }: StartButtonProps): ReactNode {
  const start = (): ReturnType<typeof startProblem> =>
    startProblem({ ...request, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });
  return <ActionButton {...button} action={start} />;
}
