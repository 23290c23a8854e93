import clsx from 'clsx';
import { Pause, Timer as TimerIcon } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { TimerView } from '@/server/live/views/view';

const MILESTONES = [0, 10, 30, 60];

/** What a screen reader says. It changes only at a milestone, so the timer is not spoken every second. */
export function announcement(left: number, seconds: number): string {
  const milestone = MILESTONES.find((each) => left <= each && each < seconds);
  if (milestone === undefined) return '';
  return milestone === 0 ? 'Time is up' : `Under ${milestone} seconds left`;
}

/** It only shows the server's deadline. It never ends anything. */
export function Timer({
  timer,
  now,
  pinned,
  className,
}: {
  timer: TimerView;
  now: () => number;
  /** For a page that scrolls: a bar along the top of the screen, and the last seconds on top of everything. */
  pinned?: boolean;
  className?: string;
}): ReactNode {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const interval = setInterval(() => setTicks((ticks) => ticks + 1), 250);
    return () => clearInterval(interval);
  }, []);
  const left = Math.max(0, Math.ceil((timer.deadline - (timer.pausedAt ?? now())) / 1000));
  const Icon = timer.pausedAt === null ? TimerIcon : Pause;
  const short = left <= Math.min(10, timer.seconds / 3);
  return (
    <span
      className={clsx(
        'inline-flex shrink-0 items-center gap-[0.3em] rounded-full px-[0.7em] py-[0.15em] font-bold tabular-nums',
        short ? 'bg-bad-soft text-bad' : 'bg-accent-soft text-accent',
        pinned && short && 'pointer-events-none fixed inset-x-0 top-2 z-30 mx-auto w-fit shadow-float',
        className,
      )}
    >
      {pinned && (
        <span
          className="fixed top-0 left-0 z-30 h-1 max-w-full bg-current transition-[width] duration-1000 ease-linear"
          style={{ width: `${(100 * left) / timer.seconds}%` }}
        />
      )}
      <Icon className="size-[1em]" aria-hidden />
      <span role="timer" aria-label="Time left">
        {Math.floor(left / 60)}:{String(left % 60).padStart(2, '0')}
      </span>
      <span className="sr-only" aria-live="polite">
        {announcement(left, timer.seconds)}
      </span>
    </span>
  );
}
