import { chunks } from '../course/batches';
import { insertRows } from '../db/bulk';
import type { Database, Provider, Transaction } from '../db/database';
import { type Missed, readSince } from './reading';
import type { Change, GameInfo } from './rules/game';
import type { Round } from './rules/round';
import type { Result } from './rules/scoring';
import type { GameState } from './rules/state';
import { modeSchema } from './stored';

/** Rows for one statement, within what both databases take. */
const CHUNK = 500;
const SEATS_AT_ONCE = 25;

/** One transaction's worth of changes. */
export interface Writes extends Required<Omit<Change, 'state'>> {
  readonly state?: GameState;
  /** The numbers of the first new round and the first new seat. */
  readonly firstRound: number;
  readonly firstSeat: number;
  readonly results?: readonly Result[];
}

/** Called in the transaction that changes a finished game's results, or whose they are. */
export type ResultsChanged = (tx: Transaction, gameId: string) => Promise<void>;

/** Where a game came from, and the course that has it now. */
export interface Origin {
  readonly courseId: string | null;
  readonly refs: readonly string[];
}

function stateColumns(state: GameState): { state: string; phase: string } {
  return { state: JSON.stringify(state), phase: state.phase };
}

/** The database is the authority for a game. A process holds only a copy, as of some revision. */
export class GameStore {
  constructor(
    private readonly db: Database,
    private readonly provider: Provider,
    private readonly resultsChanged: ResultsChanged,
  ) {}

  async create(info: GameInfo & Origin, state: GameState, rounds: readonly Round[]): Promise<void> {
    const data = rounds.map((round, number) => ({ number, revision: 1, round: JSON.stringify(round) }));
    const columns = {
      ...info,
      ...stateColumns(state),
      refs: JSON.stringify(info.refs),
      revision: 1,
      createdAt: new Date(info.createdAt),
    };
    await this.db.game.create({ data: { ...columns, questions: { createMany: { data } } } });
  }

  /** A few seats at a time, since each takes its answers with it. */
  async delete(gameId: string): Promise<void> {
    const { _max } = await this.db.gamePlayer.aggregate({ where: { gameId }, _max: { seat: true } });
    for (let seat = (_max.seat ?? 0) - SEATS_AT_ONCE; seat > 0; seat -= SEATS_AT_ONCE) {
      await this.db.gamePlayer.deleteMany({ where: { gameId, seat: { gte: seat } } });
    }
    await this.db.game.deleteMany({ where: { id: gameId } });
  }

  async find(where: { id: string } | { code: string }): Promise<(GameInfo & Pick<Origin, 'courseId'>) | undefined> {
    const row = await this.db.game.findUnique({
      where,
      omit: { state: true, phase: true, revision: true, refs: true },
    });
    return row ? { ...row, mode: modeSchema.parse(row.mode), createdAt: row.createdAt.getTime() } : undefined;
  }

  async revisions(ids: readonly string[]): Promise<Map<string, { revision: number; courseId: string | null }>> {
    const select = { id: true, revision: true, courseId: true } as const;
    const rows = await this.db.game.findMany({ where: { id: { in: [...ids] } }, select });
    return new Map(rows.map(({ id, ...row }) => [id, row]));
  }

  async courseOf(id: string): Promise<string | null> {
    return (await this.revisions([id])).get(id)?.courseId ?? null;
  }

  since(gameId: string, known: number): Promise<Missed | undefined> {
    return readSince(this.db, gameId, known);
  }

  /**
   * Compares and swaps the revision, and writes what `decide` returns in the same transaction. The swap locks the
   * game's row, so an answer and a close that race from two processes are put in one order. A process that loses
   * the comparison catches up while it holds the lock, where trying again could starve it during a burst.
   */
  commit(gameId: string, known: number, decide: (missed: Missed | undefined) => Writes): Promise<number> {
    return this.db.$transaction(async (tx) => {
      const swapped = await tx.$executeRaw`
        UPDATE "Game" SET "revision" = "revision" + 1 WHERE "id" = ${gameId} AND "revision" = ${known}`;
      if (!swapped) await tx.$executeRaw`UPDATE "Game" SET "revision" = "revision" + 1 WHERE "id" = ${gameId}`;
      const missed = swapped ? undefined : await readSince(tx, gameId, known);
      const revision = missed?.revision ?? known + 1;
      await write(tx, this.provider, { gameId, revision }, decide(missed), this.resultsChanged);
      return revision;
    });
  }

  /** Records who is connected here, and returns those whom no process has had connected since `absentSince`. */
  async rollCall(gameId: string, here: readonly number[], now: Date, absentSince: Date): Promise<number[]> {
    for (const seats of chunks(here, CHUNK)) {
      await this.db.gamePlayer.updateMany({ where: { gameId, seat: { in: seats } }, data: { seenAt: now } });
    }
    const where = { gameId, status: 'playing', bot: false, seenAt: { lt: absentSince } };
    return (await this.db.gamePlayer.findMany({ where, select: { seat: true } })).map(({ seat }) => seat);
  }
}

function marksOf(results: readonly (Omit<Result, 'possible'> & { possible: number | null })[]): string {
  return results
    .map(({ seat, asked, answered, score, possible }) =>
      [seat, asked, answered, score.toFixed(6), possible ?? asked].join(' '),
    )
    .sort()
    .join();
}

async function claimsGuestSeat(
  tx: Transaction,
  gameId: string,
  players: readonly { seat: number; userId: string | null }[],
): Promise<boolean> {
  const signedIn = new Set(players.filter(({ userId }) => userId !== null).map(({ seat }) => seat));
  if (signedIn.size === 0) return false;
  const guests = await tx.gamePlayer.findMany({ where: { gameId, userId: null }, select: { seat: true } });
  return guests.some(({ seat }) => signedIn.has(seat));
}

async function write(
  tx: Transaction,
  provider: Provider,
  stamp: { gameId: string; revision: number },
  writes: Writes,
  resultsChanged: ResultsChanged,
): Promise<void> {
  const { state, rounds, players, answers, results, firstRound, firstSeat } = writes;
  const { gameId, revision } = stamp;
  if (state) await tx.game.updateMany({ where: { id: gameId }, data: stateColumns(state) });
  if (rounds.length > 0) {
    const data = rounds.map((round, at) => ({ ...stamp, number: firstRound + at, round: JSON.stringify(round) }));
    await tx.gameQuestion.createMany({ data });
  }

  const rows = players.map((player) => ({
    ...player,
    ...stamp,
    joinedAt: new Date(player.joinedAt),
    history: JSON.stringify(player.history),
  }));
  const newcomers = rows.filter(({ seat }) => seat >= firstSeat).map((row) => ({ ...row, seenAt: row.joinedAt }));
  await insertRows(tx, provider, 'GamePlayer', newcomers);
  const changed = rows.filter(({ seat }) => seat < firstSeat);
  if (results && (await claimsGuestSeat(tx, gameId, changed))) await resultsChanged(tx, gameId);
  for (const data of changed) await tx.gamePlayer.updateMany({ where: { gameId, seat: data.seat }, data });

  const answerRows = answers.map((answer) => ({
    gameId,
    revision,
    ...answer,
    answeredAt: new Date(answer.answeredAt),
  }));
  await insertRows(tx, provider, 'GameAnswer', answerRows);
  if (results) {
    const before = await tx.gameResult.findMany({ where: { gameId } });
    if (before.length > 0 && marksOf(before) !== marksOf(results)) await resultsChanged(tx, gameId);
    await tx.gameResult.deleteMany({ where: { gameId } });
    await insertRows(
      tx,
      provider,
      'GameResult',
      results.map((result) => ({ ...result, gameId })),
    );
  }
}
