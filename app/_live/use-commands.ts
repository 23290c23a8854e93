import { useCallback, useEffect, useState } from 'react';
import type { HostCommand, Move } from '@/server/live/protocol';
import type { ClassView } from '@/server/live/views/view';
import type { Send } from './use-game';

/** What presentation clickers send for "next", and for "blank the screen". */
const NEXT_KEYS = ['PageDown', 'ArrowRight', 'ArrowDown'];
const PAUSE_KEYS = ['b', 'B', '.'];

export interface Commands {
  /** Resolves to the refusal's message, if there was one. */
  command(command: HostCommand): Promise<string | undefined>;
  move(move: Move): void;
  readonly problem: string | undefined;
}

export function useCommands(game: string, send: Send, view: ClassView | undefined): Commands {
  const [problem, setProblem] = useState<string>();
  const step = view?.step ?? 0;
  const command = useCallback(
    async (given: HostCommand) => {
      const reply = await send('game:command', { game, command: given });
      const message = reply.ok || reply.reason === 'stale' ? undefined : reply.message;
      setProblem(message);
      return message;
    },
    [game, send],
  );
  const move = useCallback((made: Move) => void command({ type: 'move', move: made, step }), [command, step]);
  return { command, move, problem };
}

/** A clicker makes the next move, but never one that cuts a game short. */
export function useClicker({ command, move }: Commands, view: ClassView | undefined): void {
  const [next] = view?.moves ?? [];
  const paused = view?.paused;
  useEffect(() => {
    if (!next) return;
    function onKeyDown(event: KeyboardEvent): void {
      const target = event.target as Element;
      if (event.repeat || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
      if (target.closest('input, select, textarea, dialog')) return;
      const forward = NEXT_KEYS.includes(event.key) || (event.key === ' ' && target === document.body);
      if (forward && next && next !== 'finish') move(next);
      else if (PAUSE_KEYS.includes(event.key)) void command({ type: 'pause', paused: !paused });
      else return;
      event.preventDefault();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [command, move, next, paused]);
}
