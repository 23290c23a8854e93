import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { hostGame } from '../(site)/games/actions';
import { ActionButton } from '../_ui/action-button';
import type { ButtonLook } from '../_ui/button';

/** Opens a quiz at once. `title` tells it from the other Host buttons of a list. */
export function HostButton({ refs, title, ...look }: { refs: string[]; title?: string } & ButtonLook): ReactNode {
  return (
    <ActionButton {...look} aria-label={title && `Host ${title}`} action={hostGame.bind(null, refs)}>
      <Play /> Host
    </ActionButton>
  );
}
