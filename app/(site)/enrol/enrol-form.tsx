import type { ReactNode } from 'react';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { withNext } from '@/app/_shell/next-path';
import { LinkButton } from '@/app/_ui/button';
import { enrolByCode } from './actions';

export function EnrolForm({ code }: { code?: string }): ReactNode {
  return (
    <ActionForm action={enrolByCode} submitLabel="Enrol">
      <FormField
        name="code"
        label="Course code"
        defaultValue={code}
        autoComplete="off"
        autoCapitalize="characters"
        spellCheck={false}
        controlClassName="font-mono tracking-widest uppercase"
        required
      />
    </ActionForm>
  );
}

export function AccountFirst({ next }: { next: string }): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      <LinkButton href={withNext('/sign-up', next)} variant="primary" size="lg">
        Make an account
      </LinkButton>
      <LinkButton href={withNext('/sign-in', next)} size="lg">
        I already have one
      </LinkButton>
    </div>
  );
}
