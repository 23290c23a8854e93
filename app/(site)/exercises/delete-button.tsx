import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_ui/action-button';
import type { Outcome } from '@/server/accessor';

export function DeleteButton({ name, action }: { name: string; action: () => Promise<Outcome> }): ReactNode {
  const text = 'This cannot be undone. Games, assignments and courses that already use it keep their copy.';
  return (
    <ActionButton
      variant="ghost"
      size="sm"
      aria-label={`Delete ${name}`}
      action={action}
      confirm={{ title: `Delete “${name}”?`, text, label: 'Delete' }}
    >
      <Trash2 />
    </ActionButton>
  );
}
