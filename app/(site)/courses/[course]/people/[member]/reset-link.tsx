'use client';

import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { Card } from '@/app/_ui/card';
import { CopyLink } from '@/app/_ui/copy-link';
import { makeResetLink } from '../actions';

export function ResetLink({ member }: { member: string }): ReactNode {
  return (
    <Card title="Forgotten password" description="The link works once. Give it to this student alone.">
      <ActionForm
        action={() => makeResetLink(member)}
        submitLabel="Make a reset link"
        button={{ variant: 'secondary' }}
        done={(href) => <CopyLink href={href} label="Reset link" />}
      />
    </Card>
  );
}
