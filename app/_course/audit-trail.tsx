import type { ReactNode } from 'react';
import type { AuditLine } from '@/server/course/audit';
import { LocalTime } from '../_ui/local-time';
import { pointsText } from './format';
import { Rows } from './rows';

/** `bare` leaves out the student and the assignment, for a page that is about one of each. */
export function AuditTrail({ lines, bare }: { lines: readonly AuditLine[]; bare?: boolean }): ReactNode {
  return (
    <Rows>
      {lines.map(({ id, at, by, what, reason, before, after, member, assignment }) => (
        <li key={id} className="flex items-baseline justify-between gap-4 px-4 py-2.5 text-sm">
          <div className="min-w-0 wrap-anywhere">
            {!bare && (member || assignment) && (
              <p className="font-semibold">{[member?.name, assignment?.title].filter(Boolean).join(' · ')}</p>
            )}
            <p>
              {what}
              {reason && <q className="ml-2 text-muted">{reason}</q>}
            </p>
            <p className="text-xs text-muted">
              {by}, <LocalTime value={at} />
            </p>
          </div>
          {before !== after && (
            <span className="shrink-0 font-semibold tabular-nums">
              {pointsText(before)} → {pointsText(after)}
            </span>
          )}
        </li>
      ))}
    </Rows>
  );
}
