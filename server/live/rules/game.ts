import type { Mode, Settings } from '../protocol';
import { GameRefusal } from './refusal';
import type { Round } from './round';

/** `running` is the one phase of the games in which players or teams set their own pace. */
export type Phase = 'lobby' | 'question' | 'closed' | 'votes' | 'reveal' | 'leaders' | 'running' | 'podium';

/** How far the class has come with one question. */
export interface Progress {
  /** Counts from 1, and rises each time that everyone is asked afresh. */
  readonly ballot: number;
  /** How long the ballot has been open, not counting the present spell. */
  readonly spent: number;
  readonly closedAt?: number;
  /** The ballot at which the solution was first shown. Later ones earn nothing. */
  readonly marked?: number;
  readonly skipped?: boolean;
}

/** A team that runs a processor. */
export interface Crew {
  /** Its place in the order of questions. */
  readonly position: number;
  readonly openedAt: number;
  readonly deadline: number | null;
  /** For each seat, the parts of the question that it owns, a bit for each. */
  readonly roles: Readonly<Record<number, number>>;
}

/** All that is stored as one value. Times are the server's, in milliseconds. */
export interface GameState {
  readonly settings: Settings;
  readonly phase: Phase;
  /** Counts the changes of phase. */
  readonly step: number;
  readonly steppedAt: number;
  readonly startedAt: number | null;
  /** Questions by their number in `Game.rounds`, in the order of play. */
  readonly order: readonly number[];
  readonly current: number | null;
  readonly openedAt: number;
  readonly deadline: number | null;
  readonly pausedAt: number | null;
  readonly progress: Readonly<Record<number, Progress>>;
  readonly voided: readonly number[];
  readonly crews: Readonly<Record<number, Crew>>;
}

/** `away` has lost the connection and `left` chose to go. A `removed` player may return, and a `banned` one may not. */
export type Status = 'playing' | 'away' | 'left' | 'removed' | 'banned';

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
  readonly courseId: string | null;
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
  state: GameState;
  readonly rounds: Round[];
  readonly players: Player[];
  readonly seatByIdentity: Map<string, number>;
  readonly seatByName: Map<string, number>;
  /** By question, then by seat, oldest first. */
  readonly answers: Map<number, Map<number, StoredAnswer[]>>;
  lastAnswerAt: number;
  /** Rises with each change, which tells `derived` when to work a value out again. */
  edition: number;
}

export function firstState(settings: Settings, questions: number, now: number): GameState {
  return {
    settings,
    phase: 'lobby',
    step: 0,
    steppedAt: now,
    startedAt: null,
    order: Array.from({ length: questions }, (_, question) => question),
    current: null,
    openedAt: now,
    deadline: null,
    pausedAt: null,
    progress: {},
    voided: [],
    crews: {},
  };
}

export function emptyGame(info: GameInfo, state: GameState): Game {
  const indexes = { seatByIdentity: new Map(), seatByName: new Map(), answers: new Map() };
  return { ...info, state, rounds: [], players: [], ...indexes, lastAnswerAt: 0, edition: 0 };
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

export function isSelfPaced({ settings: { mode } }: GameState): boolean {
  return mode === 'race' || mode === 'processor';
}

export function progressOf(state: GameState, question: number): Progress {
  return state.progress[question] ?? { ballot: 1, spent: 0 };
}

export function deadlineFrom({ settings: { seconds } }: GameState, now: number): number | null {
  return seconds === null ? null : now + seconds * 1000;
}
