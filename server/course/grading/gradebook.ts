import { z } from 'zod';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import type { Course } from '../../db/database';
import { parseInput } from '../../support/refusal';
import { ENROLLED, enterCourse, found } from '../access';
import {
  type Assignment,
  assignmentOf,
  assignmentsOf,
  type CountedGame,
  GAME_MEASURES,
  lockAssignment,
} from '../assignments/assignment';
import { record } from '../audit';
import { chunks, mapInTurns, readInSlices } from '../batches';
import {
  EXPORT_FORMATS,
  fillDownload,
  type GradeFile,
  type GradeTable,
  listOf,
  numbered,
  totalOf,
  writeGrades,
} from '../export';
import { type GridRow, readGrid } from './grid';
import { flag, id, optional, points, text } from '../input';
import { writeMarks } from './recorded-marks';
import { recalculate } from './recalculate';
import { shownToStudents } from '../assignments/release';
import { toWallClock } from '../assignments/schedule';
import { plainItem, type Scheme, totalPoints } from './scheme';
import type { GameSource } from '../sources';

const selection = z.object({ assignment: optional(id), section: optional(text('the section', 254)) });

export interface GradebookView {
  readonly columns: readonly (Pick<Assignment, 'id' | 'title' | 'needsRegrade'> & { readonly points: number })[];
  readonly rows: readonly (Pick<GridRow, 'id' | 'name' | 'studentId' | 'section' | 'grades' | 'flags'> & {
    /** Of the points of the assignments in which they have a mark. */
    readonly share: number | null;
  })[];
}

export interface UncountedGame {
  readonly id: string;
  readonly title: string;
  /** On the course's calendar. */
  readonly day: string;
  readonly players: number;
}

export interface ReleasedScore {
  readonly userId: string;
  readonly assignmentId: string;
  readonly score: number;
  readonly outOf: number;
  /** Its student cannot see it yet. It is not to be sent, nor taken back if it was sent before. */
  readonly held: boolean;
}

function columnOf({ id, title, needsRegrade, scheme }: Assignment): GradebookView['columns'][number] {
  return { id, title, needsRegrade, points: totalPoints(scheme) };
}

export class Gradebook {
  constructor(
    private readonly context: Context,
    private readonly games: GameSource,
  ) {}

  async open(actor: Actor, courseId: string): Promise<GradebookView> {
    const { course } = await enterCourse(this.context.db, actor, courseId, 'staff');
    const { assignments, rows } = await this.read(course);
    const columns = assignments.map(columnOf);
    return {
      columns,
      rows: await mapInTurns(rows, ({ id, name, studentId, section, grades, flags }) => {
        const { earned, possible } = totalOf(grades, columns);
        return { id, name, studentId, section, grades, flags, share: possible > 0 ? earned / possible : null };
      }),
    };
  }

  async export(actor: Actor, courseId: string, input: unknown): Promise<GradeFile> {
    const { table, notes } = await this.table(actor, courseId, input);
    const { format, european } = parseInput(
      z.object({ format: z.enum(EXPORT_FORMATS, 'Choose a format.'), european: flag }),
      input,
    );
    const file = await this.context.pool.run(writeGrades, { table, format, european });
    return { ...file, notes: [...file.notes, ...notes] };
  }

  async fill(actor: Actor, courseId: string, download: Uint8Array, input: unknown): Promise<GradeFile> {
    const { table, notes } = await this.table(actor, courseId, input);
    const { outOf } = parseInput(z.object({ outOf: optional(points) }), input);
    const file = await this.context.pool.run(fillDownload, { table, file: download, outOf: outOf || undefined });
    return { ...file, notes: [...file.notes, ...notes] };
  }

  /** For passing back to an LMS, which has checked who is asking: the marks that the class's dates have released. */
  async releasedScores(courseId: string): Promise<ReleasedScore[]> {
    const { db, clock } = this.context;
    const now = clock.now();
    const { assignments, rows } = await this.read(await db.course.findUniqueOrThrow({ where: { id: courseId } }));
    const scores: ReleasedScore[][] = [];
    for (const [at, assignment] of assignments.entries()) {
      const held = !(await shownToStudents(db, assignment, now)).feedback;
      // Only what waits for the last student, after the class's own due date, may have been sent before.
      if (held && !(assignment.feedback === 'closed' && assignment.dueAt && assignment.dueAt < now)) continue;
      const column = { assignmentId: assignment.id, outOf: totalPoints(assignment.scheme), held };
      const own = await mapInTurns(rows, ({ userId, grades }) => {
        const score = grades[at];
        return userId && typeof score === 'number' ? { userId, score, ...column } : undefined;
      });
      scores.push(own.filter((score) => score !== undefined));
    }
    return scores.flat();
  }

  /** The published assignments, for the same caller. */
  async columns(courseId: string): Promise<GradebookView['columns']> {
    const course = await this.context.db.course.findUniqueOrThrow({ where: { id: courseId } });
    return (await assignmentsOf(this.context.db, course, { published: true })).map(columnOf);
  }

  async uncountedGames(actor: Actor, courseId: string): Promise<UncountedGame[]> {
    const { course } = await enterCourse(this.context.db, actor, courseId, 'staff');
    const counted = new Set((await assignmentsOf(this.context.db, course)).map(({ game }) => game?.gameId));
    const games = (await this.games.results(courseId)).filter((game) => !counted.has(game.id));
    return games.map(({ id, title, endedAt, players }) => ({
      id,
      title,
      day: toWallClock(endedAt, course.timeZone).slice(0, 10),
      players: players.length,
    }));
  }

  /** Makes a finished game a column of the gradebook. */
  async countGame(actor: Actor, courseId: string, input: unknown): Promise<string> {
    const { db, clock } = this.context;
    const access = await enterCourse(db, actor, courseId, 'instructor');
    const { points: worth, ...counted } = parseInput(
      z.object({ gameId: id, measure: z.enum(GAME_MEASURES), points }),
      input,
    );
    const game = found(
      (await this.games.results(courseId)).find(({ id }) => id === counted.gameId),
      'finished game',
    );
    const scheme = JSON.stringify({ counts: 'best', items: [plainItem(worth)] } satisfies Scheme);
    const source = JSON.stringify(counted satisfies CountedGame);
    return db.$transaction(async (tx) => {
      const where = { courseId, kind: 'game', source } as const;
      const same = await tx.assignment.findFirst({ where });
      if (same) return same.id;
      const data = {
        ...where,
        scheme,
        title: game.title,
        published: true,
        dueAt: game.endedAt,
        lastCloseAt: game.endedAt,
      };
      const assignment = assignmentOf(await tx.assignment.create({ data }), access.course);
      const members = await tx.member.findMany({ where: { courseId, role: 'student' }, select: { id: true } });
      for (const batch of chunks(
        members.map(({ id }) => id),
        500,
      )) {
        await writeMarks(tx, assignment, await recalculate(tx, assignment, batch, { game }));
      }
      await record(tx, access, clock.now(), [
        { assignmentId: assignment.id, what: `Counted the game for ${counted.measure}` },
      ]);
      return assignment.id;
    });
  }

  /** Gives someone who has just joined a course their marks for the counted games that they had played in it. */
  async creditLatecomer(courseId: string, userId: string): Promise<void> {
    const { db } = this.context;
    const unmarked = {
      courseId,
      kind: 'game',
      marks: { none: { member: { userId }, points: { not: null } } },
    } as const;
    const columns = await db.assignment.findMany({ where: unmarked, select: { id: true } });
    const member = columns.length > 0 && (await db.member.findFirst({ where: { courseId, userId, ...ENROLLED } }));
    if (!member) return;
    const games = await this.games.results(courseId);
    const played = games.filter(({ players }) => players.some((player) => player.userId === userId));
    for (const column of played.length > 0 ? columns : []) {
      await db.$transaction(async (tx) => {
        const assignment = await lockAssignment(tx, column.id);
        const game = played.find(({ id }) => id === assignment.game?.gameId);
        if (game) await writeMarks(tx, assignment, await recalculate(tx, assignment, [member.id], { game }));
      });
    }
  }

  private async read(course: Course, only?: string | null): Promise<{ assignments: Assignment[]; rows: GridRow[] }> {
    const { db, clock } = this.context;
    const assignments = (await assignmentsOf(db, course, { published: true })).filter(({ id }) => !only || id === only);
    return { assignments, rows: await readGrid(db, course, assignments, clock.now()) };
  }

  private async table(actor: Actor, courseId: string, input: unknown): Promise<{ table: GradeTable; notes: string[] }> {
    const { db } = this.context;
    const { course } = await enterCourse(db, actor, courseId, 'staff');
    const { assignment, section } = parseInput(selection, input);
    const { assignments, rows: all } = await this.read(course, assignment);
    const unlisted = await readInSlices('id', (after, take) =>
      db.member.findMany({
        where: { courseId, ...ENROLLED, listed: false, id: after },
        select: { id: true, user: { select: { email: true, emailVerified: true } } },
        orderBy: { id: 'asc' },
        take,
      }),
    );
    // With a roster, an address that a student typed could be a classmate's, and would put this grade in their row.
    const hasRoster = all.some(({ listed }) => listed);
    const emails = new Map(
      unlisted.map(({ id, user }) => [id, user?.emailVerified || !hasRoster ? user?.email : null]),
    );
    const rows = await mapInTurns(
      all.filter((row) => !section || row.section === section),
      (row) => ({ ...row, email: row.email ?? emails.get(row.id) ?? null }),
    );
    const unmatched = hasRoster ? rows.filter(({ listed }) => !listed).map(({ name }) => name) : [];
    const stale = assignments.filter(({ needsRegrade }) => needsRegrade).map(({ title }) => title);
    const waiting = rows.filter(({ flags }) => flags.includes('waiting')).map(({ name }) => name);
    const notes = [
      waiting.length > 0 && `Left blank, since staff have still to mark some of their work: ${listOf(waiting)}.`,
      unmatched.length > 0 &&
        `Enrolled by the code, and not yet matched to the roster under People: ${listOf(unmatched)}.`,
      stale.length > 0 && `These have changed since they were marked, and have not been regraded: ${listOf(stale)}.`,
    ];
    // Among all of the course's, oldest first, so that an assignment has the same heading in every export.
    const titles = await db.assignment.findMany({
      where: { courseId, published: true },
      select: { id: true, title: true },
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    });
    const numbers = new Map(numbered(titles).map(({ id, number }) => [id, number]));
    return {
      table: { columns: assignments.map((each) => ({ ...columnOf(each), number: numbers.get(each.id) })), rows },
      notes: notes.filter((note) => typeof note === 'string'),
    };
  }
}
