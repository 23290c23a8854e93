import type { ReactNode } from 'react';
import { ExercisePicker } from '@/app/_library/exercise-picker';
import { ActionForm } from '@/app/_shell/action-form';
import { Card } from '@/app/_ui/card';
import { TextField } from '@/app/_ui/field';
import { PageHeading } from '@/app/_ui/page-heading';
import type { ExerciseSet } from '@/server/library/sets';
import { saveSet } from '../actions';

export function SetForm({ set }: { set?: ExerciseSet }): ReactNode {
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeading back={{ href: '/exercises', label: 'My exercises' }} title={set ? 'Edit the set' : 'New set'} />
      <Card>
        <ActionForm action={saveSet.bind(null, set?.id)} submitLabel="Save the set">
          <TextField label="Title" name="title" required maxLength={200} defaultValue={set?.title} />
          <ExercisePicker name="ref" defaultValue={set?.refs} />
        </ActionForm>
      </Card>
    </div>
  );
}
