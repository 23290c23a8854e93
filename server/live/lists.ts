import type { Database } from '../db/database';
import type { Mode } from './protocol';
import { share } from './report/report';
import { type Phase, phaseSchema } from './rules/state';
import { modeSchema, readState } from './stored';

export interface GameEntry {
  readonly id: string;
  readonly code: string;
  readonly title: string;
  readonly mode: Mode;
  readonly phase: Phase;
  readonly createdAt: Date;
  readonly players: number;
}

export interface CourseGame {
  readonly id: string;
  readonly title: string;
  readonly endedAt: Date;
  /** Those who were signed in. Both marks run from 0 to 1. */
  readonly players: { userId: string; participation: number; correctness: number }[];
}

export async function listGames(db: Database, hostId: string): Promise<GameEntry[]> {
  const columns = { id: true, code: true, title: true, mode: true, phase: true, createdAt: true } as const;
  const rows = await db.game.findMany({
    where: { hostId },
    orderBy: { createdAt: 'desc' },
    select: { ...columns, _count: { select: { players: { where: { bot: false } } } } },
  });
  return rows.map(({ _count, ...row }) => ({
    ...row,
    mode: modeSchema.parse(row.mode),
    phase: phaseSchema.parse(row.phase),
    ..._count,
  }));
}

interface ResultRow {
  userId: string;
  asked: number;
  answered: number;
  score: number;
  possible: number | null;
}

/** A game in which no student was asked anything, such as a rehearsal with bots, is left out. */
export async function finishedGames(db: Database, courseId: string): Promise<CourseGame[]> {
  const rows = await db.game.findMany({
    where: { courseId, phase: 'podium' },
    orderBy: { createdAt: 'asc' },
    select: { id: true, title: true, state: true },
  });
  const games: CourseGame[] = [];
  for (const { id, title, state } of rows) {
    const results = await db.$queryRaw<ResultRow[]>`
      SELECT p."userId", r."asked", r."answered", r."score", r."possible"
      FROM "Game" g
      JOIN "GameResult" r ON r."gameId" = g."id"
      JOIN "GamePlayer" p ON p."gameId" = r."gameId" AND p."seat" = r."seat"
      WHERE g."id" = ${id} AND r."asked" > 0 AND p."userId" IS NOT NULL
        AND (g."hostId" IS NULL OR p."userId" <> g."hostId")`;
    const players = results.map(({ userId, asked, answered, score, possible }) => ({
      userId,
      participation: share(Number(answered), Number(asked)),
      correctness: share(Number(score), Number(possible ?? asked)),
    }));
    games.push({ id, title, endedAt: new Date(readState(state).steppedAt), players });
  }
  return games.filter(({ players }) => players.length > 0);
}
