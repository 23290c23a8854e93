import { Lightbulb } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { WithLabels } from '../_question/instruction-label';

export const HINT_NAMES = ['Where to look', 'The rule', 'One cell'];

export function Hints({ hints }: { hints: readonly string[] }): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  const seen = useRef(hints.length);

  useEffect(() => {
    if (hints.length > seen.current)
      list.current?.lastElementChild?.scrollIntoView({ block: 'center', behavior: 'smooth' });
    seen.current = hints.length;
  }, [hints.length]);

  return (
    <ol ref={list} aria-label="Hints" aria-live="polite" className="max-w-3xl space-y-2 empty:m-0">
      {hints.map((hint, at) => (
        <li key={at} className="flex animate-rise gap-2.5 rounded-xl bg-warn-soft p-3">
          <Lightbulb className="size-5 shrink-0 text-warn" aria-hidden />
          <p>
            <strong className="font-semibold">{HINT_NAMES[at]}.</strong> <WithLabels text={hint} />
          </p>
        </li>
      ))}
    </ol>
  );
}
