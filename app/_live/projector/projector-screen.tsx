'use client';

import { ArrowRight, Maximize, Volume2, VolumeX, WifiOff } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { ProjectorView } from '@/server/live/views/view';
import { Badge } from '../../_ui/badge';
import { Button, LinkButton, Spinner } from '../../_ui/button';
import { Logo } from '../../_ui/logo';
import { Notice } from '../../_ui/notice';
import { EndingDialog } from '../ending-dialog';
import { Timer } from '../timer';
import { useClicker, useCommands } from '../use-commands';
import { type Greeting, useGame } from '../use-game';
import { figure, moveLabel, percentOf, positionOf, preparingLabel } from '../words';
import { joinAddress, Lobby } from './lobby';
import { Stage } from './stage';
import { useSound } from './use-sound';

/** The screen's own controls, on the stage's dark ground. */
const QUIET = 'text-white/85! hover:bg-white/15!';

interface ProjectorScreenProps {
  game: string;
  projectorKey: string | undefined;
  /** Whether the clicker and the button in the corner work. */
  canHost: boolean;
  site: string;
}

export function ProjectorScreen({ game, projectorKey, canHost, site }: ProjectorScreenProps): ReactNode {
  const greeting = useMemo<Greeting>(
    () => ({ event: 'game:watch', message: { game, as: 'projector', key: projectorKey } }),
    [game, projectorKey],
  );
  const link = useGame<ProjectorView>(greeting);
  const { view, online, refusal, now } = link;
  const commands = useCommands(game, link);
  useClicker(commands, canHost ? view : undefined);
  const sound = useSound(view, now);
  const [next] = view?.moves ?? [];
  const problem = refusal?.message ?? commands.problem;

  return (
    // Every size on this page is in rem, so this scales it to whatever the projector's resolution is.
    <main className="stage flex h-dvh flex-col gap-2 overflow-hidden px-5 pt-2 pb-1.5 [html:has(&)]:text-[length:max(12px,min(1.25vw,2.22vh))]">
      <h1 className="sr-only">{view?.title ?? 'Projector'}</h1>
      {view && view.phase !== 'lobby' && view.phase !== 'podium' && <TopBar view={view} site={site} now={now} />}
      <div className="flex min-h-0 flex-1 flex-col">
        {!view && !refusal && <Spinner />}
        {view && (view.phase === 'lobby' ? <Lobby view={view} site={site} /> : <Stage view={view} large />)}
      </div>
      {view?.preparing && (
        <p
          role="status"
          className="fixed bottom-16 left-1/2 z-10 flex -translate-x-1/2 items-center gap-3 rounded-full bg-accent-soft px-7 py-3 text-3xl font-bold whitespace-nowrap text-accent shadow-2xl ring-2 ring-accent"
        >
          <Spinner />
          {preparingLabel(view.preparing)}
        </p>
      )}
      {problem && <Notice tone="bad">{problem}</Notice>}
      <footer className="flex items-center gap-2">
        <Logo className="mr-auto **:text-white" />
        {view && !online && (
          <Badge tone="warn">
            <WifiOff />
            Reconnecting
          </Badge>
        )}
        <Button variant="ghost" size="sm" className={QUIET} onClick={sound.toggle}>
          {sound.on ? <Volume2 /> : <VolumeX />}
          {sound.on ? 'Mute' : 'Turn on sound'}
        </Button>
        <Button
          variant="ghost"
          size="sm"
          className={QUIET}
          onClick={() =>
            void (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen())
          }
        >
          <Maximize />
          Full screen
        </Button>
        {canHost && (
          <LinkButton
            variant="ghost"
            size="sm"
            className={QUIET}
            href={`/games/${game}${view?.phase === 'podium' ? '' : '/host'}`}
          >
            {view?.phase === 'podium' ? 'Report' : 'Host controls'}
          </LinkButton>
        )}
        {canHost && view && next && next !== 'finish' && (
          <Button size="sm" aria-disabled={!commands.settled} onClick={() => commands.move(next)}>
            {moveLabel(next, view)}
            <ArrowRight />
          </Button>
        )}
      </footer>
      {view && <EndingDialog view={view} commands={commands} />}
    </main>
  );
}

function TopBar({ view, site, now }: { view: ProjectorView; site: string; now: () => number }): ReactNode {
  const { phase, answered, playing, timer, paused, locked, code, number, ballot } = view;
  const counting = phase === 'question' || phase === 'closed' || phase === 'running';
  return (
    <header className="flex min-h-12 items-center gap-x-7 text-xl">
      <p className="min-w-0 flex-1 truncate font-bold">
        {number > 0 ? positionOf(view) : view.title}
        {phase === 'question' && !paused && (
          <span className="font-medium text-white/85"> · {ballot > 1 ? 'Vote again' : 'Answer'} on your device</span>
        )}
      </p>
      {!locked && (
        <p className="whitespace-nowrap text-white/85">
          {joinAddress(site)} <strong className="ml-1 font-mono text-2xl font-extrabold text-white">{code}</strong>
        </p>
      )}
      {counting && (
        <p
          data-answered
          className="relative isolate overflow-hidden rounded-full bg-black/30 px-5 py-1 whitespace-nowrap"
        >
          <span
            className="absolute inset-y-0 left-0 -z-10 bg-[#0b8a52] transition-[width]"
            style={{ width: percentOf(answered, playing) }}
          />
          <strong className="text-3xl font-black tabular-nums">{figure(answered)}</strong> of {figure(playing)}{' '}
          {phase === 'running' ? 'finished' : 'answered'}
        </p>
      )}
      {timer && <Timer timer={timer} now={now} className="text-3xl" />}
      {!timer && (paused || phase === 'closed') && (
        <p className="animate-pop rounded-full bg-accent-soft px-5 py-1 text-3xl font-bold text-accent">
          {paused ? 'Paused' : 'Closed'}
        </p>
      )}
    </header>
  );
}
