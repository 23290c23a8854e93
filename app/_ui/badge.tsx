import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { type Tone, TONES } from './tone';

export function Badge({ tone = 'neutral', className, ...rest }: ComponentProps<'span'> & { tone?: Tone }): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-semibold whitespace-nowrap [&>svg]:size-3.5',
        TONES[tone],
        className,
      )}
      {...rest}
    />
  );
}
