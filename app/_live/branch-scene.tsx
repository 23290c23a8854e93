import clsx from 'clsx';
import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BranchScene } from '@/server/live/rules/branch-call';
import type { CommonView } from '@/server/live/views/view';
import { hueOf } from '../_ui/hue';

const SHOWN_OUTCOMES = 11;
/** The lines of a long program that are shown on either side of the branch. */
const NEARBY_LINES = 8;

export const CALL_CELL = 'call.next.outcome';

export function direction(taken: boolean): string {
  return taken ? 'Taken' : 'Not taken';
}

export function BranchListing({ scene: { listing, branch } }: { scene: BranchScene }): ReactNode {
  const at = listing.findIndex((line) => line.branch === branch);
  const labelled = listing.some(({ label }) => label);
  return (
    <ol aria-label="Program" className="rounded-[0.7em] border bg-surface p-[0.4em] font-mono leading-snug">
      {listing.slice(Math.max(0, at - NEARBY_LINES), at + NEARBY_LINES + 1).map((line, index) => (
        <li
          key={index}
          aria-current={line.branch === branch || undefined}
          className={clsx(
            'flex gap-[0.6em] rounded-[0.3em] px-[0.4em]',
            line.branch && hueOf(line.branch),
            line.branch === branch && 'bg-hue-soft font-bold outline-2 outline-hue',
          )}
        >
          {labelled && <span className="min-w-[5ch] text-muted">{line.label && `${line.label}:`}</span>}
          <span className="flex-1">{line.text}</span>
          <span className="font-bold text-hue">{line.branch}</span>
        </li>
      ))}
    </ol>
  );
}

function Outcome({ taken, className }: { taken: boolean | undefined; className?: string }): ReactNode {
  return (
    <span
      className={clsx(
        'grid h-[1.6em] w-[1.4em] shrink-0 place-items-center rounded-[0.3em] border border-hue font-mono font-bold',
        taken ? 'bg-hue text-surface' : 'text-hue',
        className,
      )}
    >
      {taken === undefined ? '?' : taken ? 'T' : 'N'}
    </span>
  );
}

/** What each branch has done lately, oldest first, with the one to call at the end of its row. */
export function BranchHistory({ scene, taken }: { scene: BranchScene; taken: boolean | undefined }): ReactNode {
  const names = [...new Set([...scene.past.slice(-SHOWN_OUTCOMES).map(({ branch }) => branch), scene.branch])].sort();
  return (
    <dl className="flex flex-col gap-[0.3em] rounded-[0.7em] border bg-surface p-[0.6em]">
      {names.map((name) => (
        <div key={name} className={clsx('flex items-center gap-[0.4em]', hueOf(name))}>
          <dt className="font-mono font-bold text-hue">{name}</dt>
          <dd className="flex min-w-0 flex-1 justify-end gap-[0.15em] overflow-hidden">
            {scene.past
              .filter(({ branch }) => branch === name)
              .slice(-SHOWN_OUTCOMES)
              .map((each, index) => (
                <Outcome key={index} taken={each.taken} />
              ))}
            {name === scene.branch ? (
              <Outcome key={String(taken)} taken={taken} className="ml-[0.3em] animate-pop border-2 border-dashed" />
            ) : (
              <span className="w-[1.7em] shrink-0" />
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** How many calls each has had right, and at the reveal whether this one was. */
export function Callers({ view, you }: { view: CommonView; you?: { correct: number; right?: boolean } }): ReactNode {
  const { rivals, outcome } = view;
  const machines = (rivals ?? []).map((rival, index) => ({
    ...rival,
    right: outcome ? outcome.predictions[index] === outcome.taken : undefined,
  }));
  return (
    <dl className="flex gap-[0.4em] text-center">
      {[...(you ? [{ name: 'You', ...you }] : []), ...machines].map(({ name, correct, right }) => (
        <div
          key={name}
          className={clsx(
            'flex-1 rounded-[0.7em] border px-[0.2em] py-[0.3em]',
            right === undefined ? 'bg-surface' : right ? 'bg-good-soft' : 'bg-bad-soft',
          )}
        >
          <dt className="text-[0.75em] font-medium whitespace-nowrap">{name}</dt>
          <dd className="flex items-center justify-center gap-[0.2em] text-[1.4em] leading-tight font-bold tabular-nums">
            {correct}
            {right === true && <Check className="size-[0.9em] text-good" role="img" aria-label="right" />}
            {right === false && <X className="size-[0.9em] text-bad" role="img" aria-label="wrong" />}
          </dd>
        </div>
      ))}
    </dl>
  );
}
