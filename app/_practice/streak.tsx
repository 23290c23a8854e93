import clsx from 'clsx';
import { Check, Flame } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Streak } from '@/server/practice/days';

const WEEKDAY = new Intl.DateTimeFormat('en', { weekday: 'long', timeZone: 'UTC' });

export function StreakCount({ length }: { length: number }): ReactNode {
  return (
    <span
      className={clsx('inline-flex items-center gap-1 font-bold tabular-nums', length > 0 ? 'text-warn' : 'text-muted')}
    >
      <Flame className={clsx('size-[1.15em]', length > 0 && 'fill-warn-soft')} aria-hidden />
      {length}
      <span className="sr-only">-day streak</span>
    </span>
  );
}

export function StreakWeek({ week }: Pick<Streak, 'week'>): ReactNode {
  return (
    <ol className="flex justify-between gap-1">
      {week.map(({ day, practised }) => {
        const name = WEEKDAY.format(new Date(day));
        return (
          <li
            key={day}
            className={clsx(
              'grid size-8 place-items-center rounded-full text-xs font-semibold',
              practised ? 'bg-warn-soft text-warn' : 'bg-sunken text-muted',
            )}
          >
            <span aria-hidden>{practised ? <Check className="size-4 stroke-3" /> : name[0]}</span>
            <span className="sr-only">{`${name}: ${practised ? 'practised' : 'no practice'}`}</span>
          </li>
        );
      })}
    </ol>
  );
}
