import type { ReactNode } from 'react';
import type { Overview } from '@/server/practice/progress';
import { ActionForm } from '../_shell/action-form';
import { Select } from '../_ui/field';
import { openDuel } from './actions';

export function DuelForm({ areas }: { areas: Overview['areas'] }): ReactNode {
  return (
    <ActionForm
      action={openDuel}
      submitLabel="Get a link to send"
      button={{ variant: 'secondary', className: 'w-full' }}
    >
      <Select name="topic" label="What to race on" hideLabel>
        {areas.map(({ title, skills }) => (
          <optgroup key={title} label={title}>
            <option value={title}>{title}: a mix</option>
            {skills.map((skill) => (
              <option key={skill.id} value={skill.id}>
                {skill.title}
              </option>
            ))}
          </optgroup>
        ))}
      </Select>
    </ActionForm>
  );
}
