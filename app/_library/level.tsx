import clsx from 'clsx';
import type { ReactNode } from 'react';

export const LEVELS = [1, 2, 3, 4, 5];

export function Level({ level }: { level: number }): ReactNode {
  const label = `Level ${level} of ${LEVELS.length}`;
  return (
    <span role="img" aria-label={label} title={label} className="inline-flex shrink-0 items-end gap-0.5">
      {LEVELS.map((each) => (
        <span
          key={each}
          className={clsx('w-1 rounded-full', each <= level ? 'bg-accent' : 'bg-line')}
          style={{ height: 4 + each * 2 }}
        />
      ))}
    </span>
  );
}
