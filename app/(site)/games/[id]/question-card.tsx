import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, percentOf } from '@/app/_live/words';
import { QuestionBoard } from '@/app/_question/question-board';
import { ActionButton } from '@/app/_ui/action-button';
import { Badge } from '@/app/_ui/badge';
import { ProgressBar } from '@/app/_ui/progress-bar';
import type { QuestionReport } from '@/server/live/report';
import { voidQuestion } from '../actions';

export function QuestionCard({
  game,
  question,
  open,
}: {
  game: string;
  question: QuestionReport;
  open: boolean;
}): ReactNode {
  const { id, number, title, voided, answered, meanScore, board } = question;
  const score = meanScore ?? 0;
  return (
    <details open={open} className="group rounded-2xl border bg-surface shadow-card">
      <summary className="flex flex-wrap items-center gap-x-4 gap-y-2 p-4">
        <span className="flex min-w-0 flex-1 basis-64 items-center gap-2 font-semibold">
          <ChevronRight className="size-4 shrink-0 transition group-open:rotate-90" aria-hidden />
          {number}. {title}
          {voided && <Badge tone="warn">Void</Badge>}
        </span>
        <span className="text-sm text-muted">{counted(answered, 'answer')}</span>
        <span className="w-24 sm:w-40" aria-hidden>
          <ProgressBar value={score} label="Mean score" tone={score >= 0.7 ? 'good' : score >= 0.4 ? 'warn' : 'bad'} />
        </span>
        <span className="w-11 text-right font-bold tabular-nums">{meanScore === null ? '–' : percentOf(score)}</span>
      </summary>
      <div className="flex flex-col gap-4 border-t p-4">
        {board && <QuestionBoard {...board} />}
        {board?.tally.misconceptions.map(({ misconception, count }) => (
          <p key={misconception.id} className="text-sm">
            <Badge tone="bad">{counted(count, 'player')}</Badge>{' '}
            <strong className="font-semibold">{misconception.name}.</strong> {misconception.correction}
          </p>
        ))}
        <ActionButton size="sm" className="self-start" action={voidQuestion.bind(null, game, id, !voided)}>
          {voided ? 'Count this question again' : 'Void this question'}
        </ActionButton>
      </div>
    </details>
  );
}
