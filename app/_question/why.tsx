import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../_ui/button';
import { WithLabels } from './instruction-label';
import { type Place, placeName } from './place';

interface WhyProps {
  place: Place;
  reason: string;
  onClose: () => void;
  children?: ReactNode;
}

/** Why one cell holds what it does. */
export function Why({ place, reason, onClose, children }: WhyProps): ReactNode {
  return (
    <div role="group" aria-label="Why" className="flex items-start gap-2 p-[0.8em]">
      <div aria-live="polite" className="min-w-0 flex-1 space-y-[0.25em]">
        <p className="font-semibold">
          Why?{' '}
          <span className="font-mono">
            <WithLabels text={placeName(place)} />
          </span>
        </p>
        <p>
          <WithLabels text={reason} />
        </p>
        {children}
      </div>
      <Button variant="ghost" size="sm" className="-m-1.5" aria-label="Close" onClick={onClose}>
        <X />
      </Button>
    </div>
  );
}
