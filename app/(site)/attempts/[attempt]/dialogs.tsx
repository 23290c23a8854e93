import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { Button } from '@/app/_ui/button';
import { Dialog } from '@/app/_ui/dialog';
import { Notice } from '@/app/_ui/notice';
import type { Outcome } from '@/server/accessor';
import type { AttemptView, StepView } from '@/server/course/attempts';
import { handIn } from '../actions';
import type { Autosave } from './autosave';

interface Asking {
  open: boolean;
  onClose: () => void;
}

export function isAnswered({ confirmed, answer }: StepView): boolean {
  return confirmed || Object.keys(answer).length > 0;
}

export function HandInDialog({
  view,
  autosave,
  ...dialog
}: Asking & { view: AttemptView; autosave: Autosave }): ReactNode {
  const blank = view.steps.flatMap((step, at) => (isAnswered(step) ? [] : at + 1));

  async function saveAndHandIn(): Promise<Outcome> {
    await autosave.sync();
    if (!autosave.hasUnsent) return handIn(view.id);
    return {
      ok: false,
      code: 'unavailable',
      error: 'Your last changes have not reached the server. Try again when the connection is back.',
    };
  }

  return (
    <Dialog title="Hand in this attempt?" {...dialog}>
      <ActionForm action={saveAndHandIn} submitLabel="Hand in now" button={{ size: 'lg', className: 'w-full' }}>
        {blank.length > 0 && (
          <Notice tone="warn">
            No answer yet to {blank.length === 1 ? 'question' : 'questions'} {blank.join(', ')}.
          </Notice>
        )}
        <p className="text-sm text-muted">You cannot change it afterwards.</p>
      </ActionForm>
      <Button variant="ghost" className="mt-2 w-full" onClick={dialog.onClose}>
        Keep working
      </Button>
    </Dialog>
  );
}

export function UnchangedDialog({ onConfirm, ...dialog }: Asking & { onConfirm: () => void }): ReactNode {
  const actions = (
    <>
      <Button onClick={dialog.onClose}>Keep working</Button>
      <Button variant="primary" onClick={onConfirm}>
        Lock it in
      </Button>
    </>
  );
  return (
    <Dialog title="Lock in the tables as they are?" actions={actions} {...dialog}>
      <p className="text-sm text-muted">You have not changed any cell, and you cannot come back to this question.</p>
    </Dialog>
  );
}
