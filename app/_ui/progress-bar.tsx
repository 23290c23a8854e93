import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { Tone } from './tone';

const FILLS = { neutral: 'fill-muted', info: 'fill-accent', good: 'fill-good', warn: 'fill-warn', bad: 'fill-bad' };

interface ProgressBarProps {
  value: number;
  max?: number;
  /** For screen readers. */
  label: string;
  tone?: Tone;
  /** Replaces the default height, `h-2`. */
  className?: string;
}

export function ProgressBar({ value, max = 1, label, tone = 'info', className = 'h-2' }: ProgressBarProps): ReactNode {
  const percent = max > 0 ? Math.min(100, Math.max(0, (100 * value) / max)) : 0;
  return (
    <svg
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(percent)}
      className={clsx('block w-full rounded-full bg-line', className)}
    >
      <rect width={`${percent}%`} height="100%" className={clsx('transition-[width] duration-300', FILLS[tone])} />
    </svg>
  );
}
