import type { ReactNode } from 'react';
import type { Question, Solution } from '@/questions/question';
import type { PlayerView } from '@/server/live/views/view';
import { QuestionScreen } from '../../_question/question-screen';
import { SaveBadge } from '../../_question/save-status';
import { Notice } from '../../_ui/notice';
import { Streak } from '../streak';
import type { Send } from '../use-game';
import { figure } from '../words';
import { QuestionBoard } from './later';
import type { Answering } from './use-answer';

export interface Playing {
  view: PlayerView;
  answering: Answering;
}

function guidance({ view, answering: { status } }: Playing): string | undefined {
  const { phase, ballot, discussing, unscored, weight } = view;
  if (phase === 'reveal' && weight === 0) return 'This one is not scored. This is how the class answered.';
  if (phase === 'reveal') return view.answer ? undefined : 'You gave no answer to this one. Here is what happens.';
  if (phase === 'closed')
    return view.answer ? 'Answers are closed. Eyes on the front.' : 'Answers closed before you sent one.';
  if (phase === 'votes') {
    return discussing
      ? 'Find a neighbour who disagrees, and convince them. You will vote again.'
      : 'This is how the class answered.';
  }
  if (status === 'saved') return 'Your answer is in. Waiting for the others.';
  if (unscored) return 'Have another go. This one is for practice, not for points.';
  return ballot > 1 && view.answer ? 'Vote again: keep your answer or change it, then send it.' : undefined;
}

function Gain({ view: { standing } }: { view: PlayerView }): ReactNode {
  if (!standing?.gained) return null;
  return (
    <p className="flex animate-pop items-center gap-2 text-xl font-black text-good tabular-nums">
      {standing.streak > 1 && <Streak length={standing.streak} className="text-base" />}+{figure(standing.gained)}
    </p>
  );
}

/** A question that the whole class has at once, from its opening to the reveal. */
export function ClassQuestion({
  view,
  answering,
  question,
  send,
}: Playing & { question: Question; send: Send }): ReactNode {
  async function fetchScene(): Promise<Solution['scene']> {
    const reply = await send('game:review', { question: view.id ?? undefined });
    return reply.ok ? reply.review?.solution.scene : undefined;
  }

  const { problem, ...screen } = answering;
  const note = problem ? undefined : guidance({ view, answering });
  return (
    <>
      {note && <Notice tone={view.phase === 'question' && screen.status === 'saved' ? 'good' : 'info'}>{note}</Notice>}
      {view.votes ? (
        <>
          <QuestionBoard question={question} tally={view.votes} />
          {view.answer && (
            <section className="border-t pt-3">
              <h2 className="mb-2 flex items-center gap-2 font-semibold">
                Your answer <SaveBadge status="saved" />
              </h2>
              <QuestionBoard bare question={question} answer={view.answer} />
            </section>
          )}
        </>
      ) : (
        <div className={view.reveal ? undefined : 'option-tiles'}>
          <QuestionScreen
            key={`${view.id} ${view.ballot}`}
            question={question}
            {...screen}
            oneTap
            reveal={view.reveal ? { ...view.reveal, fetchScene } : undefined}
            aside={view.reveal && <Gain view={view} />}
          />
        </div>
      )}
    </>
  );
}
