import { ChartColumn, Eye, Pause, Play, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { HostView } from '@/server/live/views/view';
import { Button, LinkButton } from '../../_ui/button';
import { Card } from '../../_ui/card';
import { Dialog } from '../../_ui/dialog';
import { Notice } from '../../_ui/notice';
import { ProgressBar } from '../../_ui/progress-bar';
import { Timer } from '../timer';
import type { Commands } from '../use-commands';
import { counted, figure, moveLabel, percentOf, positionOf } from '../words';

const EXTRA_SECONDS = 30;

export interface Hosting {
  view: HostView;
  commands: Commands;
}

const PHASE_WORDS: Record<HostView['phase'], string> = {
  lobby: 'Waiting to start',
  question: 'open',
  closed: 'closed',
  votes: 'votes on show',
  reveal: 'revealed',
  leaders: 'leaders on show',
  running: 'Under way',
  podium: 'Game over',
};

/** One large button does the next thing. The rest are beneath it. */
export function Controls({ game, view, commands, now }: Hosting & { game: string; now: () => number }): ReactNode {
  const [ending, setEnding] = useState(false);
  const { phase, moves, answered, playing, timer, paused, canPause, number, fullyCorrect } = view;
  const { command, move, problem } = commands;
  const [next, ...others] = moves.filter((each) => each !== 'finish');
  const current = view.questions.find(({ id }) => id === view.id);
  const counting = phase !== 'lobby' && phase !== 'podium';

  return (
    <Card aria-label="Controls" className="flex flex-col gap-3">
      <div className="flex min-h-12 items-center justify-between gap-3">
        <div role="status">
          <p className="eyebrow">{number > 0 ? `${positionOf(view)} · ${PHASE_WORDS[phase]}` : PHASE_WORDS[phase]}</p>
          <p data-answered aria-live="off" className="text-xl font-bold tabular-nums">
            {counting
              ? `${figure(answered)} of ${figure(playing)} ${phase === 'running' ? 'finished' : 'answered'}`
              : counted(playing, 'player')}
          </p>
        </div>
        {timer && <Timer timer={timer} now={now} className="text-xl" />}
      </div>
      {counting && <ProgressBar value={answered} max={playing} label="Answers" />}
      {next && (
        <Button data-next variant="primary" size="lg" className="min-h-16! text-xl!" onClick={() => move(next)}>
          {moveLabel(next, view)}
        </Button>
      )}
      {phase === 'podium' && (
        <LinkButton variant="primary" size="lg" className="min-h-16! text-xl!" href={`/games/${game}`}>
          <ChartColumn />
          See the report
        </LinkButton>
      )}
      {problem && <Notice tone="bad">{problem}</Notice>}
      <div className="flex flex-wrap gap-2 empty:hidden *:grow">
        {canPause && (
          <Button onClick={() => command({ type: 'pause', paused: !paused })}>
            {paused ? <Play /> : <Pause />}
            {paused ? 'Resume' : 'Pause'}
          </Button>
        )}
        {canPause && view.settings.seconds !== null && (
          <Button
            aria-label={`Add ${EXTRA_SECONDS} s`}
            onClick={() => command({ type: 'add-time', seconds: EXTRA_SECONDS })}
          >
            <Plus />
            {EXTRA_SECONDS} s
          </Button>
        )}
        {others.map((each) => (
          <Button key={each} onClick={() => move(each)}>
            {moveLabel(each, view)}
          </Button>
        ))}
        {current?.canReopen && fullyCorrect !== null && (
          <Button onClick={() => command({ type: 'reopen', question: current.id })}>Reopen</Button>
        )}
        {moves.includes('finish') && (
          <Button variant={next ? 'ghost' : 'danger'} onClick={() => setEnding(true)}>
            {moveLabel('finish', view)}
          </Button>
        )}
      </div>
      {fullyCorrect !== null && answered > 0 && (
        <details className="text-sm">
          <summary className="flex min-h-6 items-center gap-1.5 text-muted">
            <Eye className="size-4" aria-hidden />
            Peek at how they did
          </summary>
          {percentOf(fullyCorrect, answered)} are wholly right. A discussion does most good between 30% and 70%.
        </details>
      )}
      <Dialog
        open={ending && phase !== 'podium'}
        onClose={() => setEnding(false)}
        title="End the game now?"
        actions={
          <Button variant="danger" onClick={() => move('finish')}>
            End it
          </Button>
        }
      >
        Every answer so far counts, and the podium is shown. A game that has ended cannot go on.
      </Dialog>
    </Card>
  );
}
