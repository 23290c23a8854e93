import { useCallback, useEffect, useState } from 'react';
import type { HostCommand, Move } from '@/server/live/protocol';
import type { ClassView, HostView, ProjectorView } from '@/server/live/views/view';
import type { Link } from './use-game';

/** What presentation clickers send for "next", "back" and "blank the screen". */
const NEXT_KEYS = ['PageDown', 'ArrowRight'];
const BACK_KEYS = ['PageUp', 'ArrowLeft'];
const PAUSE_KEYS = ['b', 'B', '.'];
/** Longer than a double tap. A button whose meaning has just changed waits this long before it obeys. */
const SETTLE_MS = 600;

export interface Commands {
  /** Resolves to the refusal's message, if there was one. */
  command(command: HostCommand): Promise<string | undefined>;
  /** Makes a move, or asks first if it would cut the game short. */
  move(move: Move): void;
  /** False just after the game has moved on, and while it prepares to. */
  readonly settled: boolean;
  /** The move that waits for the host to confirm it. */
  readonly ending: Move | undefined;
  end(confirmed: boolean): void;
  readonly problem: string | undefined;
}

export function useCommands(game: string, { view, online, send }: Link<HostView | ProjectorView>): Commands {
  const step = view?.step ?? 0;
  // A refusal is about one moment, and goes when the game or the connection has changed.
  const moment = `${step} ${online}`;
  const [refusal, setRefusal] = useState<{ moment: string; message?: string }>();
  if (refusal && refusal.moment !== moment) setRefusal(undefined);
  const [ending, setEnding] = useState<Move>();
  const settled = useSettled(view) && !view?.preparing;

  const command = useCallback(
    async (given: HostCommand) => {
      const reply = await send('game:command', { game, command: given });
      const message = reply.ok || reply.reason === 'stale' ? undefined : reply.message;
      setRefusal({ moment, message });
      return message;
    },
    [game, send, moment],
  );
  const leavesSome = view?.upNext === 'podium' && view.skipped > 0;
  const move = useCallback(
    (made: Move) => {
      if (made === 'finish' || (made === 'advance' && leavesSome && settled)) setEnding(made);
      else if (settled) void command({ type: 'move', move: made, step });
    },
    [command, step, settled, leavesSome],
  );
  function end(confirmed: boolean): void {
    if (confirmed) void command({ type: 'move', move: 'finish', step });
    setEnding(undefined);
  }
  return { command, move, settled, ending, end, problem: refusal?.message };
}

/** Stepping through a run is meant to be quick, and a step too many is undone by going back. */
function useSettled(view: ClassView | undefined): boolean {
  const [settledAt, setSettledAt] = useState<number>();
  const step = view?.step;
  if (settledAt === undefined && step !== undefined) setSettledAt(step);
  useEffect(() => {
    const timer = setTimeout(() => setSettledAt(step), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [step]);
  return settledAt === step || view?.moves[0] === 'step';
}

/** A clicker makes the next move, but never one that cuts a game short. */
export function useClicker({ command, move }: Commands, view: ClassView | undefined): void {
  const [next] = view?.moves ?? [];
  const { paused, moves } = view ?? {};
  const canGoBack = moves?.includes('back');
  useEffect(() => {
    if (!next) return;
    function onKeyDown(event: KeyboardEvent): void {
      const target = event.target as Element;
      if (event.repeat || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
      if (target.closest('input:not([type=checkbox]), select, textarea, dialog')) return;
      const forward = NEXT_KEYS.includes(event.key) || (event.key === ' ' && target === document.body);
      if (forward && next && next !== 'finish') move(next);
      else if (BACK_KEYS.includes(event.key) && canGoBack) move('back');
      else if (PAUSE_KEYS.includes(event.key)) void command({ type: 'pause', paused: !paused });
      else return;
      event.preventDefault();
    }
    // A control that was clicked would keep the focus, and take the Space that is meant for the next move.
    function onClick({ detail, target }: MouseEvent): void {
      const control = (target as Element).closest<HTMLElement>('button, summary, [type=checkbox]');
      if (detail > 0 && !control?.closest('dialog')) control?.blur();
    }
    addEventListener('keydown', onKeyDown);
    addEventListener('click', onClick, true);
    return () => {
      removeEventListener('keydown', onKeyDown);
      removeEventListener('click', onClick, true);
    };
  }, [command, move, next, paused, canGoBack]);
}
