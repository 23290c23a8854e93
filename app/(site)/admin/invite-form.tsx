'use client';

import type { ReactNode } from 'react';
import { EmailField } from '@/app/_shell/account-fields';
import { ActionForm } from '@/app/_shell/action-form';
import { CopyLink } from '@/app/_ui/copy-link';
import { Select } from '@/app/_ui/field';
import { invite } from './actions';

export function InviteForm(): ReactNode {
  return (
    <ActionForm
      action={invite}
      submitLabel="Invite"
      reset
      done={({ link, mailed }) => (
        <>
          <p className="mb-2">
            {mailed ? 'This link was mailed to them.' : 'Send them this link.'} It works once, within 14 days.
          </p>
          <CopyLink href={link} label="Invitation link" />
        </>
      )}
    >
      <EmailField autoComplete="off" />
      <Select name="role" label="Invite as">
        <option value="instructor">Instructor</option>
        <option value="administrator">Administrator</option>
      </Select>
    </ActionForm>
  );
}
