import { TICKS } from './rules/clock';
import { NotYet } from './rules/costly';
import { apply, type Change, type Game, type Player, type StoredAnswer, withHistory } from './rules/game';
import type { Round } from './rules/round';
import { resultsOf } from './rules/scoring';
import type { GameState } from './rules/state';
import type { Writes } from './store';

export function isEmpty({ state, rounds, players, answers }: Change): boolean {
  return !state && !rounds?.length && !players?.length && !answers?.length;
}

/** Applies changes to a game one by one, so that each sees the last, and gathers them for one transaction. */
export class Batch {
  private state: GameState | undefined;
  private readonly rounds: Round[] = [];
  private readonly players = new Map<number, Player>();
  private readonly answers: StoredAnswer[] = [];
  private readonly firstRound: number;
  private readonly firstSeat: number;
  private begun = false;

  constructor(
    private readonly game: Game,
    private readonly requireReady: (game: Game, change: Change) => void = () => {},
  ) {
    this.firstRound = game.rounds.length;
    this.firstSeat = game.players.length;
  }

  /** Returns whether there was anything to add. If it throws `NotYet`, nothing has changed. */
  add(change: Change): boolean {
    if (isEmpty(change)) return false;
    this.requireReady(this.game, change);
    // The results of a finished game are stored again with any change, so they must be ready before the first.
    if (this.game.state.phase === 'podium' && !this.begun) resultsOf(this.game);
    this.begun = true;
    const players = change.players?.map((player) => withHistory(this.game, player)) ?? [];
    apply(this.game, { ...change, players });
    this.state = change.state ?? this.state;
    this.rounds.push(...(change.rounds ?? []));
    for (const player of players) this.players.set(player.seat, player);
    this.answers.push(...(change.answers ?? []));
    return true;
  }

  /** Adds all that has fallen due, or returns what the rest is waiting for. */
  tick(now: number): NotYet | undefined {
    try {
      while (TICKS.some((tick) => this.add(tick(this.game, now))));
      return undefined;
    } catch (error) {
      if (error instanceof NotYet) return error;
      throw error;
    }
  }

  writes(): Writes {
    const { state, rounds, answers, firstRound, firstSeat } = this;
    const writes = { state, rounds, players: [...this.players.values()], answers, firstRound, firstSeat };
    const marksChanged = this.game.state.phase === 'podium' && !isEmpty(writes);
    return marksChanged ? { ...writes, results: resultsOf(this.game) } : writes;
  }
}
