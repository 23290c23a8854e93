'use client';

import type { ReactNode } from 'react';
import { count } from '@/app/_course/format';
import { ActionForm } from '@/app/_shell/action-form';
import { syncRoster } from './actions';

export function RosterForm({ courseId }: { courseId: string }): ReactNode {
  return (
    <ActionForm
      action={() => syncRoster(courseId)}
      submitLabel="Sync the roster"
      button={{ variant: 'secondary' }}
      done={({ students, added, removed }) =>
        `The LMS lists ${count(students, 'student')}: ${added} added here, ${removed} removed.`
      }
    />
  );
}
