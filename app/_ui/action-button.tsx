'use client';

import { type ComponentProps, type ReactNode, useState, useTransition } from 'react';
import type { Outcome } from '@/server/accessor';
import { Button } from './button';
import { Dialog } from './dialog';
import { Notice } from './notice';
import { reaching } from './reaching';

interface ActionButtonProps extends Omit<ComponentProps<typeof Button>, 'onClick'> {
  action: () => Promise<Outcome<unknown>>;
  /** Asks first, for what cannot be undone. */
  confirm?: { title: string; text: ReactNode; label: string };
}

/** Runs a server action, and shows its refusal. */
export function ActionButton({ action, confirm, ...button }: ActionButtonProps): ReactNode {
  const [busy, start] = useTransition();
  const [asking, setAsking] = useState(false);
  const [error, setError] = useState<string>();

  function run(): void {
    setAsking(false);
    start(async () => {
      const outcome = await reaching(action());
      if (!outcome.ok) setError(outcome.error);
    });
  }

  return (
    <>
      <Button {...button} busy={busy} onClick={confirm ? () => setAsking(true) : run} />
      {confirm && asking && (
        <Dialog
          open
          onClose={() => setAsking(false)}
          title={confirm.title}
          actions={
            <>
              <Button onClick={() => setAsking(false)}>Cancel</Button>
              <Button variant="danger" onClick={run}>
                {confirm.label}
              </Button>
            </>
          }
        >
          <p className="text-sm">{confirm.text}</p>
        </Dialog>
      )}
      {error && (
        <Dialog open onClose={() => setError(undefined)} title="That did not work">
          <Notice tone="bad">{error}</Notice>
        </Dialog>
      )}
    </>
  );
}
