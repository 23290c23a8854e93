import type { Move } from '../protocol';
import { moveBots, nextBotAt } from './bots';
import { runCrews } from './crews';
import { type Change, derived, type Game, type GameState, present } from './game';
import { isUnderWay, mark, move, movesOf } from './phases';
import { GRACE_MS, turnOf } from './turns';

/** Lets the last player see that the answer was saved before the screen moves on. */
const LAST_ANSWER_MS = 1000;
/** Between the second player joining a race with no host and its start. */
const COUNTDOWN_MS = 3000;
/** A game that nobody moves for this long is over, so that its marks reach the gradebook. */
export const ABANDONED_MS = 24 * 60 * 60 * 1000;

/** What the passing of time does to a game, in the order to try it. Each gives an empty change when nothing is due. */
export const TICKS: readonly ((game: Game, now: number) => Change)[] = [moveBots, runCrews, moveOnTime];

/** When the game next changes by itself. It follows from what is stored, so every process agrees on it. */
export function dueAt(game: Game): number {
  const { crews, pausedAt, phase } = game.state;
  const running = phase === 'running' && pausedAt === null;
  const cycleEnds = running ? Object.values(crews).map(({ deadline }) => (deadline ?? Infinity) + GRACE_MS + 1) : [];
  return Math.min(timedMove(game).at, nextBotAt(game), ...cycleEnds);
}

/** Answers to a question that was cut short by the end of the game still count. */
export function makeMove(game: Game, made: Move, now: number): GameState {
  const { state } = game;
  const cutShort = made === 'finish' && isUnderWay(state) && game.answers.has(state.current as number);
  return move(cutShort ? mark(state) : state, made, now);
}

function moveOnTime(game: Game, now: number): Change {
  const { at, made } = timedMove(game);
  return at <= now ? { state: makeMove(game, made, now) } : {};
}

const timedMove = derived((game): { at: number; made: Move } => {
  const { phase, pausedAt, steppedAt } = game.state;
  const [made = 'finish'] = movesOf(game.state);
  const at = pausedAt === null ? phaseEnds(game) : Infinity;
  if (at < Infinity || phase === 'lobby' || phase === 'podium') return { at, made };
  return { at: Math.max(steppedAt, game.lastAnswerAt) + ABANDONED_MS, made: 'finish' };
});

function phaseEnds(game: Game): number {
  const { phase, deadline, steppedAt } = game.state;
  if (phase === 'lobby') return game.hostless ? (present(game)[1]?.joinedAt ?? Infinity) + COUNTDOWN_MS : Infinity;
  if (phase !== 'question' && phase !== 'running') return deadline ?? Infinity;
  const timeUp = (deadline ?? Infinity) + GRACE_MS + 1;
  const answered = game.lastAnswerAt >= steppedAt && isEveryoneDone(game);
  return answered ? Math.min(timeUp, game.lastAnswerAt + LAST_ANSWER_MS) : timeUp;
}

function isEveryoneDone(game: Game): boolean {
  const { settings, crews, order } = game.state;
  const players = present(game);
  // A duel waits for the friend who opens the link later.
  if (players.length < (game.hostless ? 2 : 1)) return false;
  if (settings.mode === 'processor')
    return players.every(({ team }) => crews[team as number]?.position === order.length);
  return players.every((player) => !turnOf(game, player));
}
