'use client';

import clsx from 'clsx';
import { DoorOpen, LogOut, WifiOff } from 'lucide-react';
import { type ReactNode, Suspense, useEffect, useState } from 'react';
import type { PlayerAction } from '@/server/live/protocol';
import type { PlayerView } from '@/server/live/views/view';
import { Badge } from '../../_ui/badge';
import { Button, LinkButton } from '../../_ui/button';
import { Dialog } from '../../_ui/dialog';
import { hueAt } from '../../_ui/hue';
import { Logo } from '../../_ui/logo';
import { Notice } from '../../_ui/notice';
import { isRankedByIpc } from '../modes';
import { Timer } from '../timer';
import { type Greeting, type Link, useGame } from '../use-game';
import { figure, ipc, positionOf } from '../words';
import { ClassQuestion } from './class-question';
import { Door } from './door';
import { BranchCall, fetchAhead, OwnPace, Recap, Results, ReviewScreen, Slide, Watch } from './later';
import { type Acting, Lobby, TeamChoice } from './lobby';
import { Panel } from './panel';
import { useAnswer } from './use-answer';
import { useStored } from '../../_ui/use-stored';

export function PlayerScreen({ code, joinUrl }: { code: string; joinUrl: string }): ReactNode {
  const [greeting, setGreeting] = useState<Extract<Greeting, { event: 'game:join' }>>({
    event: 'game:join',
    message: { code },
  });
  const link = useGame<PlayerView>(greeting);
  const { view, refusal } = link;
  return (
    <main className="mx-auto flex min-h-dvh max-w-7xl flex-col gap-3 px-3 pb-2 sm:px-6">
      <h1 className="sr-only">{view?.title ?? 'Join a game'}</h1>
      {view && !refusal ? (
        <Seated key={view.me.seat} view={view} link={link} joinUrl={joinUrl} />
      ) : (
        <>
          <Logo className="mx-auto mt-6 text-lg" />
          <Door
            code={code}
            name={greeting.message.name}
            refusal={refusal}
            onJoin={(name) => setGreeting({ event: 'game:join', message: { code, name } })}
          />
        </>
      )}
    </main>
  );
}

function Seated({ view, link, joinUrl }: { view: PlayerView; link: Link<PlayerView>; joinUrl: string }): ReactNode {
  const answering = useAnswer(view, link);
  const [reviewed, setReviewed] = useStored<number>(`nextcycle.${view.code}.${view.me.seat}.reviewed`, 'browser');
  const [refused, setRefused] = useState<{ moment: string; message: string }>();
  const [recapping, setRecapping] = useState(false);
  const { mode, phase, question, scene, id, ballot } = view;
  const review = view.review && view.review.id !== reviewed ? view.review : undefined;
  const out = view.me.status !== 'playing' && view.me.status !== 'away';
  // A refusal is about one moment, and goes when the player's place or connection has changed.
  const moment = [view.me.status, phase, id, link.online].join();
  if (refused && refused.moment !== moment) setRefused(undefined);
  const problem = refused?.message ?? answering.problem;
  const callsBranches = view.rivals !== null;

  useEffect(() => {
    scrollTo(0, 0);
  }, [id, ballot, phase, review?.id]);

  useEffect(() => fetchAhead({ mode, phase }, callsBranches), [mode, phase, callsBranches]);

  function act(action: PlayerAction): void {
    void link
      .send('game:act', action)
      .then((reply) => setRefused(reply.ok ? undefined : { moment, message: reply.message }));
  }

  function stage(): ReactNode {
    if (out) return <Outside view={view} act={act} />;
    if (phase === 'lobby') return <Lobby view={view} act={act} joinUrl={joinUrl} />;
    if (review && !recapping) return <ReviewScreen view={view} review={review} onNext={() => setReviewed(review.id)} />;
    if (phase === 'running') return <OwnPace view={view} answering={answering} />;
    if (view.slide?.run)
      return (
        <div className="mx-auto w-full max-w-4xl text-sm sm:text-base">
          <Watch title={view.slide.title} run={view.slide.run} />
        </div>
      );
    if (view.slide)
      return (
        <div className="mx-auto w-full max-w-3xl py-2 sm:text-xl">
          <Slide slide={view.slide} />
        </div>
      );
    if (recapping) return <Recap {...link} onClose={() => setRecapping(false)} />;
    if (!question || phase === 'leaders') return <Results view={view} onReview={() => setRecapping(true)} />;
    if (scene) return <BranchCall view={view} answering={answering} scene={scene} />;
    return <ClassQuestion view={view} answering={answering} question={question} send={link.send} />;
  }

  return (
    <>
      <Header
        view={review ? { ...view, number: review.number } : view}
        act={act}
        link={link}
        canLeave={!out && phase !== 'podium'}
      />
      {problem && <Notice tone="bad">{problem}</Notice>}
      {phase !== 'lobby' && view.teamChoices && (
        <details className="text-sm">
          <summary className="link min-h-6">Change team</summary>
          <TeamChoice view={view} act={act} />
        </details>
      )}
      <Suspense>{stage()}</Suspense>
    </>
  );
}

function Header({ view, act, link, canLeave }: Acting & { link: Link<PlayerView>; canLeave: boolean }): ReactNode {
  const [leaving, setLeaving] = useState(false);
  const { me, team, standing, teamStanding, timer, rivals, number } = view;
  const teamResult = isRankedByIpc(view) && teamStanding && `${ipc(teamStanding.result)} IPC`;
  const result = teamResult || (!rivals && standing && `${figure(standing.points)} pts`);
  return (
    <header className="flex min-h-12 items-center gap-2 border-b text-sm">
      <div className="min-w-0 flex-1 leading-tight">
        <p className="truncate font-bold">
          <bdi>{me.name}</bdi>
          {team && <span className={clsx('font-semibold text-hue', hueAt(team.team))}> · {team.name}</span>}
        </p>
        <p className="truncate text-xs text-muted">{number > 0 ? positionOf(view) : `Game ${view.code}`}</p>
      </div>
      <span role="status">
        {!link.online && (
          <Badge tone="warn">
            <WifiOff />
            Reconnecting
          </Badge>
        )}
      </span>
      {view.paused && !timer && <Badge tone="info">Paused</Badge>}
      {timer && <Timer timer={timer} now={link.now} pinned={view.turn !== null} className="text-base" />}
      {result && link.online && <span className="font-bold whitespace-nowrap tabular-nums">{result}</span>}
      {canLeave && (
        <Button
          variant="ghost"
          size="icon"
          className="-mr-2"
          aria-label="Leave the game"
          onClick={() => setLeaving(true)}
        >
          <LogOut />
        </Button>
      )}
      <Dialog
        open={leaving && canLeave}
        onClose={() => setLeaving(false)}
        title="Leave the game?"
        actions={
          <Button
            variant="danger"
            onClick={() => {
              setLeaving(false);
              act({ type: 'leave' });
            }}
          >
            Leave
          </Button>
        }
      >
        Your points are kept, and you can come back. Nobody waits for you meanwhile.
      </Dialog>
    </header>
  );
}

function Outside({ view: { me, phase }, act }: Acting): ReactNode {
  const banned = me.status === 'banned';
  return (
    <Panel
      icon={<DoorOpen />}
      title={me.status === 'left' ? 'You have left the game' : 'The host has removed you'}
      lead={banned ? 'Ask them to let you back in.' : 'Your seat and your points are kept.'}
    >
      {!banned && (phase !== 'podium' || me.status === 'left') && (
        <Button variant="primary" size="lg" onClick={() => act({ type: 'return' })}>
          Join again
        </Button>
      )}
      <LinkButton href="/join" prefetch={false}>
        Enter another code
      </LinkButton>
    </Panel>
  );
}
