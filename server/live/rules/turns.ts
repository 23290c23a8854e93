import type { Message } from '../protocol';
import { answersOf, type Change, type Game, type Player, progressOf } from './game';
import { GameRefusal } from './refusal';

/** An answer that is sent as the clock shows zero still has the network to cross. */
export const GRACE_MS = 1000;

/** What a player is asked now. */
export interface Turn {
  readonly question: number;
  readonly ballot: number;
  readonly parts: number;
  readonly since: number;
  readonly deadline: number | null;
}

/** Null for a player who has answered, or has nothing to answer. */
export function turnOf(game: Game, player: Player): Turn | null {
  const { phase, settings } = game.state;
  if (player.status !== 'playing' && player.status !== 'away') return null;
  if (phase === 'question') return classTurn(game, player);
  if (phase !== 'running') return null;
  return settings.mode === 'race' ? raceTurn(game, player) : crewTurn(game, player);
}

function classTurn(game: Game, { seat }: Player): Turn | null {
  const { current, openedAt, deadline } = game.state;
  const question = current as number;
  const { ballot } = progressOf(game.state, question);
  if (answersOf(game, question, seat).some((answer) => answer.ballot === ballot)) return null;
  return { question, ballot, parts: 0, since: openedAt, deadline };
}

function raceTurn(game: Game, { seat, joinedAt }: Player): Turn | null {
  const { order, voided, openedAt, deadline } = game.state;
  let since = Math.max(openedAt, joinedAt);
  for (const question of order) {
    const [answer] = answersOf(game, question, seat);
    if (answer) since = Math.max(since, answer.answeredAt);
    else if (!voided.includes(question)) return { question, ballot: 1, parts: 0, since, deadline };
  }
  return null;
}

function crewTurn(game: Game, { seat, team }: Player): Turn | null {
  const crew = game.state.crews[team as number];
  const question = crew && game.state.order[crew.position];
  if (!crew || question === undefined) return null;
  const parts = (crew.roles[seat] ?? 0) & ~partsAnswered(game, question, seat);
  return parts ? { question, ballot: 1, parts, since: crew.openedAt, deadline: crew.deadline } : null;
}

export function partsAnswered(game: Game, question: number, seat: number): number {
  return answersOf(game, question, seat).reduce((parts, answer) => parts | answer.parts, 0);
}

/** The first answer stands. Sending it again, even after the close, changes nothing and is acknowledged again. */
export function accept(game: Game, player: Player, message: Message<'game:answer'>, now: number): Change {
  const { key, question, ballot, parts } = message;
  const earlier = answersOf(game, question, player.seat).find(
    (answer) => answer.ballot === ballot && (answer.parts === parts || answer.parts & parts),
  );
  if (earlier?.key === key) return {};
  if (earlier) throw new GameRefusal('answered', 'You have already answered this question.');

  const turn = turnOf(game, player);
  if (!turn || turn.question !== question || turn.ballot !== ballot || isLate(game, turn, now)) {
    throw new GameRefusal('closed', 'The question was not open when your answer arrived, so it was not counted.');
  }
  if (parts & ~turn.parts || (turn.parts && !parts)) throw new GameRefusal('closed', 'That structure is not yours.');
  const elapsed = Math.max(0, (game.state.pausedAt ?? now) - turn.since);
  const cells = JSON.stringify(message.answer);
  return { answers: [{ seat: player.seat, question, ballot, parts, key, cells, answeredAt: now, elapsed }] };
}

function isLate({ state }: Game, { deadline }: Turn, now: number): boolean {
  return deadline !== null && (state.pausedAt ?? now) > deadline + GRACE_MS;
}
