import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { TextField } from '@/app/_ui/field';
import type { MachineSettings } from '@/server/library/machines';
import { saveMachine } from './actions';

export function SaveMachineForm({ machine }: { machine: MachineSettings }): ReactNode {
  return (
    <ActionForm
      action={(form) => saveMachine(String(form.get('name')), machine)}
      submitLabel="Save as my machine"
      button={{ variant: 'secondary' }}
      done="Saved. You can use it in any exercise, and as a course’s conventions."
      className="gap-2!"
    >
      <TextField label="Name this machine" name="name" required maxLength={100} placeholder="Lecture 7 Tomasulo" />
    </ActionForm>
  );
}
