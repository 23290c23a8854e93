import { z } from 'zod';
import type { GameMode } from '../modes/mode';
import type { Mode } from '../protocol';
import { GameRefusal } from './refusal';
import { isQuestion, type Round } from './round';
import { type GameState, progressOf } from './state';

/** `away` has lost the connection and `left` chose to go. A `removed` player may return, and a `banned` one may not. */
export const statusSchema = z.enum(['playing', 'away', 'left', 'removed', 'banned']);
export type Status = z.infer<typeof statusSchema>;

/** Where a player was at the end of each step before `until`. */
export const historySchema = z.array(
  z.object({ until: z.number(), team: z.number().nullable(), status: statusSchema }),
);

export interface Player {
  /** Counts from 0 in each game. It is the only key: a name is a label. */
  readonly seat: number;
  /** A user's or a guest's id, which outlives sockets and tabs. */
  readonly identity: string;
  readonly userId: string | null;
  readonly name: string;
  readonly team: number | null;
  readonly status: Status;
  readonly bot: boolean;
  readonly joinedAt: number;
  /** Oldest first. A closed round is scored by it, and never by who is present now. */
  readonly history: Readonly<z.infer<typeof historySchema>>;
}

export interface StoredAnswer {
  readonly seat: number;
  readonly question: number;
  readonly ballot: number;
  /** The parts of the question that it covers, a bit for each, or 0 for the whole. */
  readonly parts: number;
  readonly key: string;
  /** The `Answer`, as JSON. */
  readonly cells: string;
  readonly answeredAt: number;
  readonly elapsed: number;
}

export interface GameInfo {
  readonly id: string;
  readonly code: string;
  readonly title: string;
  readonly mode: Mode;
  readonly hostId: string | null;
  /** Set on a race that runs itself. */
  readonly hostless: boolean;
  readonly projectorKey: string;
  readonly createdAt: number;
}

/** What one command does to a game. The rules only ever return one of these; `apply` alone alters the game. */
export interface Change {
  readonly state?: GameState;
  readonly rounds?: readonly Round[];
  /** New players, and those that replace the one in their seat. */
  readonly players?: readonly Player[];
  readonly answers?: readonly StoredAnswer[];
}

/** Everything that is known of a game, indexed for the rules. */
export interface Game extends GameInfo {
  readonly rules: GameMode;
  state: GameState;
  readonly rounds: Round[];
  readonly players: Player[];
  readonly seatByIdentity: Map<string, number>;
  readonly seatByName: Map<string, number>;
  /** By question, then by seat, oldest first. */
  readonly answers: Map<number, Map<number, StoredAnswer[]>>;
  /** How many answers each seat has given. */
  readonly answerCounts: number[];
  lastAnswerAt: number;
  /** Set where the game shares its thread, so that long sums are done a part at a time, with `NotYet` between. */
  takesTurns?: boolean;
  /** Rises with each change, which tells `derived` when to work a value out again. */
  edition: number;
}

export function emptyGame(info: GameInfo, rules: GameMode, state: GameState): Game {
  const indexes = { seatByIdentity: new Map(), seatByName: new Map(), answers: new Map(), answerCounts: [] };
  return { ...info, rules, state, rounds: [], players: [], ...indexes, lastAnswerAt: 0, edition: 0 };
}

export function apply(game: Game, { state, rounds = [], players = [], answers = [] }: Change): void {
  if (state) game.state = state;
  game.rounds.push(...rounds);
  for (const player of players) seat(game, player);
  for (const answer of answers) file(game, answer);
  game.edition++;
}

function seat(game: Game, player: Player): void {
  const before = game.players[player.seat];
  if (before) game.seatByIdentity.delete(before.identity);
  if (before && game.seatByName.get(foldName(before.name)) === player.seat) {
    game.seatByName.delete(foldName(before.name));
  }
  game.players[player.seat] = player;
  game.seatByIdentity.set(player.identity, player.seat);
  game.seatByName.set(foldName(player.name), player.seat);
}

function file(game: Game, answer: StoredAnswer): void {
  const bySeat = game.answers.get(answer.question) ?? new Map<number, StoredAnswer[]>();
  game.answers.set(answer.question, bySeat.set(answer.seat, [...(bySeat.get(answer.seat) ?? []), answer]));
  game.answerCounts[answer.seat] = (game.answerCounts[answer.seat] ?? 0) + 1;
  game.lastAnswerAt = Math.max(game.lastAnswerAt, answer.answeredAt);
}

export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

/** Remembers a function of the game until the game changes. */
export function derived<Value>(compute: (game: Game) => Value): (game: Game) => Value {
  const known = new WeakMap<Game, { edition: number; value: Value }>();
  return (game) => {
    let entry = known.get(game);
    if (entry?.edition !== game.edition) known.set(game, (entry = { edition: game.edition, value: compute(game) }));
    return entry.value;
  };
}

const NO_ANSWERS: readonly StoredAnswer[] = [];

export function answersOf(game: Game, question: number, seat: number): readonly StoredAnswer[] {
  return game.answers.get(question)?.get(seat) ?? NO_ANSWERS;
}

export function playerAt(game: Game, seat: number): Player {
  const player = game.players[seat];
  if (!player) throw new GameRefusal('impossible', 'There is no such player in this game.');
  return player;
}

export function roundAt(game: Game, question: number): Round {
  const round = game.rounds[question];
  if (!round) throw new GameRefusal('impossible', 'There is no such question in this game.');
  return round;
}

export function isExpelled({ status }: Player): boolean {
  return status === 'removed' || status === 'banned';
}

/** Those whose answers and points are shown. */
export const contestants = derived((game): readonly Player[] => game.players.filter((player) => !isExpelled(player)));

/** Those for whom the game waits. */
export const present = derived((game): readonly Player[] => game.players.filter(({ status }) => status === 'playing'));

/** What stands in for the identity of a player whose account has been erased. */
export const ERASED = 'deleted-';

export function isErased({ identity }: Player): boolean {
  return identity.startsWith(ERASED);
}

/** A player's team and status at the end of a step. */
export function placeAt(player: Player, step: number): Pick<Player, 'team' | 'status'> {
  return player.history.find(({ until }) => until > step) ?? player;
}

/** The changed player, with the place that they leave behind. A newcomer was out of the game until now. */
export function withHistory(game: Game, player: Player): Player {
  const { team, status, history } = game.players[player.seat] ?? { team: null, status: 'left', history: [] };
  const { step } = game.state;
  const same = team === player.team && status === player.status;
  if (same || step === 0 || history.at(-1)?.until === step) return { ...player, history };
  return { ...player, history: [...history, { until: step, team, status }] };
}

/** The rounds that ask something, in the running order. */
export const questionsOf = derived((game): readonly number[] =>
  game.state.order.filter((round) => isQuestion(roundAt(game, round))),
);

/** A question's place among the questions, from 1. It is 0 for a slide. */
export function numberOf(game: Game, round: number | null): number {
  return questionsOf(game).indexOf(round ?? -1) + 1;
}

/** Whether the first vote on the present question is to be followed by a discussion and a second. */
export function isDiscussing({ state, rounds, rules }: Game): boolean {
  const { voting = rules.voting } = rounds[state.current ?? -1] ?? {};
  return state.current !== null && voting === 'twice' && progressOf(state, state.current).ballot === 1;
}
