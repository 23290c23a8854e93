import clsx from 'clsx';
import type { ReactNode } from 'react';
import { TONES, type Tone } from '@/app/_ui/tone';

export interface StepChip {
  item: number;
  /** Spoken after the number. */
  state: string;
  tone: Tone;
  icon?: ReactNode;
  disabled?: boolean;
}

/** A numbered chip for each question, with a gap between exercises. */
export function StepNav({
  chips,
  current,
  onPick,
}: {
  chips: readonly StepChip[];
  current: number;
  onPick: (at: number) => void;
}): ReactNode {
  if (chips.length < 2) return null;
  return (
    <nav aria-label="Questions" className="flex flex-wrap gap-1.5">
      {chips.map(({ item, state, tone, icon, disabled }, at) => (
        <button
          key={at}
          type="button"
          aria-label={`Question ${at + 1}, ${state}`}
          aria-current={at === current && 'step'}
          disabled={disabled}
          onClick={() => onPick(at)}
          className={clsx(
            'inline-flex h-9 min-w-9 items-center justify-center gap-1 rounded-lg border-2 px-1.5 text-sm font-semibold disabled:opacity-60 [&>svg]:size-3.5',
            TONES[tone],
            at === current ? 'border-accent' : 'border-transparent',
            chips[at + 1]?.item !== item && 'mr-2',
          )}
        >
          {at + 1}
          {icon}
        </button>
      ))}
    </nav>
  );
}
