import { Check, CircleAlert, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../_ui/badge';
import { Spinner } from '../_ui/button';

const STATUSES = {
  saving: { tone: 'neutral', icon: <Spinner />, text: 'Saving' },
  saved: { tone: 'good', icon: <Check />, text: 'Saved' },
  offline: { tone: 'warn', icon: <WifiOff />, text: 'Offline, not saved yet' },
  failed: { tone: 'bad', icon: <CircleAlert />, text: 'Not saved' },
} as const;

export type SaveStatus = keyof typeof STATUSES;

export function SaveBadge({ status }: { status: SaveStatus | undefined }): ReactNode {
  const look = status && STATUSES[status];
  return (
    <span role="status" data-save-status={status}>
      {look && (
        <Badge tone={look.tone} className="whitespace-normal! [&>svg]:shrink-0">
          {look.icon}
          {look.text}
        </Badge>
      )}
    </span>
  );
}
