import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { createContext, type ReactNode, use, useState } from 'react';
import { Badge } from '../_ui/badge';

/** Within it, every fold starts open, as it must to show what a search has found. */
export const Unfolded = createContext(false);

interface FoldProps {
  title: string;
  changed: boolean;
  faulty: boolean;
  children: ReactNode;
}

/** Its content is built only while it is open, and a fault within opens it. */
export function Fold({ title, changed, faulty, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(use(Unfolded) || faulty);
  const [wasFaulty, setWasFaulty] = useState(faulty);
  if (faulty !== wasFaulty) {
    setWasFaulty(faulty);
    if (faulty) setOpen(true);
  }
  return (
    <div data-fold className="col-span-full -mb-2 border-t pt-1 last:mb-0">
      <button
        type="button"
        aria-expanded={open}
        className="flex min-h-9 w-full items-center gap-1.5 text-left text-sm font-semibold"
        onClick={() => setOpen(!open)}
      >
        <ChevronRight className={clsx('size-4 shrink-0 text-muted transition', open && 'rotate-90')} aria-hidden />
        <span className="flex-1">{title}</span>
        {faulty ? <Badge tone="bad">to mend</Badge> : changed && <Badge tone="info">set</Badge>}
      </button>
      {open && (
        <div role="group" aria-label={title} className="space-y-3 pt-1 pb-3 pl-2">
          {children}
        </div>
      )}
    </div>
  );
}
