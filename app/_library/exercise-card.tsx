import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ExerciseEntry } from '@/server/library/catalogue';
import { Badge } from '../_ui/badge';
import { HostButton } from './host-button';
import { Level } from './level';
import { pageOf } from './links';
import { KIND_NAMES } from './search';

export const CARD_GRID = 'grid gap-3 sm:grid-cols-2 xl:grid-cols-3';

/** One item of a list. Its title is a link that covers the card. */
export function ExerciseCard({ entry, actions }: { entry: ExerciseEntry; actions?: ReactNode }): ReactNode {
  const { ref, title, machine, level, teaches, listing, kinds } = entry;
  return (
    <li className="relative flex min-w-0 flex-col gap-2 rounded-2xl border bg-surface p-4 shadow-card transition hover:border-accent">
      <div className="flex items-baseline justify-between gap-3">
        <h3 className="min-w-0 leading-snug font-semibold">
          <Link href={pageOf(ref)} prefetch={false} className="after:absolute after:inset-0">
            {title}
          </Link>
        </h3>
        {level && <Level level={level} />}
      </div>
      <p className="-mt-1.5 text-xs font-medium text-muted">{machine}</p>
      {teaches ? (
        <p className="line-clamp-3 text-sm text-muted">{teaches.replaceAll('`', '')}</p>
      ) : (
        <pre className="line-clamp-3 font-mono text-xs text-muted">{listing}</pre>
      )}
      <div className="mt-auto flex items-end gap-2 pt-1">
        <div className="flex min-w-0 flex-1 flex-wrap gap-1">
          {kinds.map((kind) => (
            <Badge key={kind}>{KIND_NAMES[kind]}</Badge>
          ))}
        </div>
        <div className="relative flex shrink-0 items-center gap-1">
          {actions}
          <HostButton refs={[ref]} title={title} size="sm" />
        </div>
      </div>
    </li>
  );
}
