import clsx from 'clsx';
import { ArrowDown, CornerLeftUp } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { BranchScene } from '@/server/live/rules/branch-call';
import { SaveBadge } from '../../_question/save-status';
import { BranchHistory, BranchListing, CALL_CELL, Callers, direction } from '../branch-scene';
import type { Playing } from './class-question';

const CALLS = [
  { letter: 'T', taken: true, Icon: CornerLeftUp, hue: 'hue-5' },
  { letter: 'N', taken: false, Icon: ArrowDown, hue: 'hue-2' },
];

export function BranchCall({ view, answering, scene }: Playing & { scene: BranchScene }): ReactNode {
  const { answer, locked, status, onSubmit } = answering;
  const { outcome, reveal, standing } = view;
  const called = locked ? answer[CALL_CELL] : undefined;
  const right = reveal?.grade && reveal.grade.score === 1;

  useEffect(() => {
    if (locked) return;
    function onKeyDown({ key, repeat, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
      const call = CALLS.find(({ letter }) => letter === key.toUpperCase());
      if (call && !(repeat || ctrlKey || metaKey || altKey)) onSubmit({ [CALL_CELL]: call.letter });
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [locked, onSubmit]);

  return (
    <section className="mx-auto flex w-full max-w-md flex-1 flex-col gap-3">
      <Callers view={view} you={{ correct: standing?.correct ?? 0, right }} />
      <div className="text-sm">
        <BranchListing scene={scene} />
      </div>
      <div className="text-[0.9375rem]">
        <BranchHistory scene={scene} taken={outcome?.taken} />
      </div>
      <div className="sticky bottom-0 mt-auto bg-canvas py-2">
        <div className="mb-2 flex items-center justify-between gap-2">
          <h2
            aria-live="polite"
            className={clsx('text-xl font-bold', right !== undefined && (right ? 'text-good' : 'text-bad'))}
          >
            {!outcome && `Will ${scene.branch} be taken?`}
            {outcome &&
              `${direction(outcome.taken)}. ${right === undefined ? 'No call.' : right ? 'Called it!' : 'Mispredicted.'}`}
          </h2>
          <SaveBadge status={status} />
        </div>
        <div className="grid grid-cols-2 gap-3">
          {CALLS.map(({ letter, taken, Icon, hue }) => (
            <button
              key={letter}
              type="button"
              disabled={locked}
              aria-pressed={called === letter}
              aria-keyshortcuts={letter}
              className={clsx(
                'flex min-h-28 flex-col items-center justify-center gap-1 rounded-2xl bg-hue text-xl font-bold text-surface',
                'transition active:scale-95 disabled:not-aria-pressed:opacity-25',
                hue,
              )}
              onClick={() => onSubmit({ [CALL_CELL]: letter })}
            >
              <Icon className="size-8" aria-hidden />
              {direction(taken)}
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
