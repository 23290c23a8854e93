import { ChartColumn, Eye, Pause, Play, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HostView } from '@/server/live/views/view';
import { Button, LinkButton, Spinner } from '../../_ui/button';
import { Card } from '../../_ui/card';
import { Notice } from '../../_ui/notice';
import { ProgressBar } from '../../_ui/progress-bar';
import { EndingDialog } from '../ending-dialog';
import { Timer } from '../timer';
import type { Commands } from '../use-commands';
import { plural } from '@/sim/model/spelling';
import { figure, moveLabel, percentOf, positionOf, preparingLabel } from '../words';
import { FormSwitch } from './form-switch';

const EXTRA_SECONDS = 30;

export interface Hosting {
  view: HostView;
  commands: Commands;
}

const PHASE_WORDS: Record<HostView['phase'], string> = {
  lobby: 'Waiting to start',
  slide: 'Slide on show',
  question: 'open',
  closed: 'closed',
  votes: 'votes on show',
  reveal: 'revealed',
  leaders: 'leaders on show',
  running: 'Under way',
  podium: 'Game over',
};

interface ControlsProps extends Hosting {
  game: string;
  now: () => number;
  homework: ReactNode;
}

/** One large button does the next thing. The rest are beneath it. */
export function Controls({ game, view, commands, now, homework }: ControlsProps): ReactNode {
  const { phase, moves, answered, playing, timer, paused, canPause, number, fullyCorrect, preparing } = view;
  const { command, move, settled, problem } = commands;
  const [next, ...others] = moves.filter((each) => each !== 'finish');
  const current = view.questions.find(({ id }) => id === view.id);
  const counting = phase === 'running' || view.question !== null;

  return (
    <Card aria-label="Controls" className="flex flex-col gap-3">
      <div className="flex min-h-12 items-center justify-between gap-3">
        <div role="status">
          <p className="eyebrow">{number > 0 ? `${positionOf(view)} · ${PHASE_WORDS[phase]}` : PHASE_WORDS[phase]}</p>
          <p data-answered aria-live="off" className="text-xl font-bold tabular-nums">
            {counting
              ? `${figure(answered)} of ${figure(playing)} ${phase === 'running' ? 'finished' : 'answered'}`
              : plural(playing, 'player')}
          </p>
        </div>
        {timer && <Timer timer={timer} now={now} className="text-xl" />}
      </div>
      {counting && <ProgressBar value={answered} max={playing} label="Answers" />}
      {next && (
        <Button
          data-next
          aria-disabled={!settled}
          variant="primary"
          size="lg"
          className={preparing ? 'min-h-16! px-2! text-lg!' : 'min-h-16! text-xl!'}
          onClick={() => move(next)}
        >
          {preparing && <Spinner />}
          {preparing ? preparingLabel(preparing) : moveLabel(next, view)}
        </Button>
      )}
      {phase === 'podium' && (
        <LinkButton variant="primary" size="lg" className="min-h-16! text-xl!" href={`/games/${game}`}>
          <ChartColumn />
          See the report
        </LinkButton>
      )}
      {phase === 'podium' && homework}
      {view.givenBack > 0 && counting && (
        <Notice tone="warn">
          The server was held up for {plural(view.givenBack, 'second')}, so the clock was given that time back.
        </Notice>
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
          <Button key={each} aria-disabled={!settled} onClick={() => move(each)}>
            {moveLabel(each, view)}
          </Button>
        ))}
        {current?.canReopen && fullyCorrect !== null && (
          <Button onClick={() => command({ type: 'reopen', question: current.id })}>Reopen</Button>
        )}
        <FormSwitch entry={current} commands={commands} size="md" />
        {moves.includes('finish') && (
          <Button variant={next ? 'ghost' : 'danger'} onClick={() => move('finish')}>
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
      <EndingDialog view={view} commands={commands} />
    </Card>
  );
}
