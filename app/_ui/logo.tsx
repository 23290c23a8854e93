import clsx from 'clsx';
import type { ReactNode } from 'react';

/** A clock pulse that runs into an arrow. It takes its size from the text around it. */
export function Logo({ className }: { className?: string }): ReactNode {
  return (
    <span className={clsx('inline-flex items-center gap-[0.45em] font-bold tracking-tight', className)}>
      <svg viewBox="0 0 32 32" className="size-[1.6em] shrink-0" aria-hidden>
        <rect width="32" height="32" rx="8" fill="#4f3fe0" />
        <path
          d="M5 21h5V11h6v10h3M22 11l5 5-5 5"
          fill="none"
          stroke="#fff"
          strokeWidth="2.75"
          strokeLinecap="round"
          strokeLinejoin="round"
        />
      </svg>
      <span>
        Next<span className="text-accent">Cycle</span>
      </span>
    </span>
  );
}
