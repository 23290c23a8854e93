'use client';

import clsx from 'clsx';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button } from './button';

interface DialogProps {
  open: boolean;
  onClose: () => void;
  title: ReactNode;
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** The browser's own modal dialog, which traps the focus, closes on Escape and gives the focus back. */
export function Dialog({ open, onClose, title, actions, wide, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    if (open) dialog.current?.showModal();
    else dialog.current?.close();
  }, [open]);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={heading}
      onClose={(event) => open && event.target === dialog.current && onClose()}
      className={clsx(
        'm-auto w-[calc(100%-1.5rem)] animate-rise rounded-2xl border bg-surface p-5 text-left text-ink shadow-float backdrop:bg-black/50',
        wide ? 'max-w-5xl' : 'max-w-lg',
      )}
    >
      {open && (
        <>
          <div className="-mt-2 -mr-2 mb-2 flex items-center justify-between gap-4">
            <h2 id={heading} className="min-w-0 text-lg font-semibold">
              {title}
            </h2>
            <Button variant="ghost" size="icon" aria-label="Close" onClick={onClose}>
              <X />
            </Button>
          </div>
          {children}
          {actions && <div className="mt-5 flex flex-wrap justify-end gap-2">{actions}</div>}
        </>
      )}
    </dialog>
  );
}
