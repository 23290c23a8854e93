import { randomBytes, randomInt } from 'node:crypto';
import { z } from 'zod';
import { type Actor, isAdministrator, requireUser, requireUserOrGuest } from '../account/actor';
import type { GuestLimits } from '../account/guest-limits';
import type { Sessions } from '../account/sessions';
import type { Context } from '../context';
import type { Courses } from '../course/courses';
import { providerOf } from '../db/bulk';
import { isUniqueViolation, type Transaction } from '../db/database';
import type { ExerciseFile } from '@/questions/file';
import { authorOf, requireAuthor } from '../library';
import { parseInput, Refusal } from '../support/refusal';
import type { ServiceHooks, SocketServer } from '../service';
import { newCode, readCode } from './codes';
import { Connection } from './connection';
import { vacateSeats } from './erasure';
import { Hosts } from './hosts';
import { Buckets, CodeGuard, RATES } from './limits';
import { lineupOf, type Shelves } from './lineup';
import { type CourseGame, finishedGames, type GameEntry, listGames } from './lists';
import { GAME_MODES } from './modes';
import { CLIENT_EVENTS, FORMS, type Settings, settingsSchema } from './protocol';
import { Reports } from './report/reports';
import { Rooms } from './rooms';
import { ABANDONED_MS } from './rules/clock';
import { obey } from './rules/commands';
import type { GameInfo } from './rules/game';
import type { Round } from './rules/round';
import { adopt } from './rules/seats';
import { firstState } from './rules/state';
import type { Entry } from './setup';
import { GameStore, type Origin, type ResultsChanged } from './store';
import { readRefs, readState } from './stored';
import { makeRounds } from './tasks';

const text = z.string().regex(/^\P{Cc}*$/u, 'That holds a character that cannot be shown.');

const optionsSchema = z.object({
  title: text.trim().max(200, 'A title has at most 200 characters.').optional(),
  courseId: text.max(64).optional(),
  settings: settingsSchema.prefault({}),
  variant: z.boolean().default(false),
  length: z.int().min(1).max(50).optional(),
  form: z.enum([...FORMS, 'fewest-taps']).optional(),
  /** Whether exercises follow the machines that are ticked in the course. */
  courseMachines: z.boolean().default(true),
});
export type GameOptions = z.input<typeof optionsSchema>;

export interface OpenedGame {
  readonly id: string;
  readonly code: string;
}

/** What a page needs before its socket brings a view. */
export interface GameCard extends OpenedGame {
  readonly title: string;
  readonly projectorKey: string;
  readonly canHost: boolean;
}

/** What a game's staff can do with it besides play it. */
export interface Placement extends Origin {
  /** The courses that it can be given to, or set in as homework. */
  readonly courses: readonly { readonly id: string; readonly name: string; readonly canAssign: boolean }[];
  /** Only its host moves it. */
  readonly canMove: boolean;
}

/** What games need from the rest of the site. */
interface Needs extends Shelves {
  readonly sessions: Pick<Sessions, 'actor'>;
  readonly courses: Pick<Courses, 'roleIn' | 'conventions'>;
  readonly guests: GuestLimits;
  readonly resultsChanged: ResultsChanged;
  /** Whether a gradebook has a column for the game. */
  isCounted(tx: Transaction, gameId: string): Promise<boolean>;
}

const randomSeed = (): number => randomInt(1, 2 ** 31);
const randomId = (): string => randomBytes(12).toString('hex');

/** Live games: opening them, who may run them, their sockets and their results. */
export class Games implements ServiceHooks {
  readonly reports: Reports;
  private readonly hosts: Hosts;
  private readonly store: GameStore;
  private readonly rooms: Rooms;
  private readonly opened = new Buckets(RATES.gamesByPerson);

  constructor(
    private readonly context: Context,
    private readonly needs: Needs,
  ) {
    this.store = new GameStore(context.db, providerOf(context.settings), needs.resultsChanged);
    this.rooms = new Rooms(this.store, context);
    this.hosts = new Hosts(this.rooms, this.store, needs.courses);
    this.reports = new Reports(context, this.hosts);
  }

  /** Opens a game over exercises, a set or a ready lecture. A question with a long table takes the quick form. */
  async host(actor: Actor, picked: readonly string[], options: GameOptions = {}): Promise<OpenedGame> {
    await requireAuthor(this.context.db, actor);
    const { title, courseId, courseMachines, settings, form = 'fewest-taps' } = parseInput(optionsSchema, options);
    const sample = picked.length === 0 && GAME_MODES[settings.mode].sample(randomSeed());
    if (sample) return this.open(actor, { ...options, files: [sample] });
    await this.requireStaff(actor, courseId);
    const machines = courseId && courseMachines ? await this.needs.courses.conventions(actor, courseId) : [];
    const { entries, refs, ...lineup } = await lineupOf(this.needs, actor, picked, machines);
    return this.open(actor, { ...options, title: title || lineup.title, form, files: entries, refs });
  }

  async open(
    actor: Actor,
    { files, refs = [], ...options }: GameOptions & { files: readonly Entry[]; refs?: readonly string[] },
  ): Promise<OpenedGame> {
    const { user } = await requireAuthor(this.context.db, actor);
    const { title, courseId, settings, variant, length, form } = parseInput(optionsSchema, options);
    await this.requireStaff(actor, courseId);
    const plan = { mode: settings.mode, seed: variant ? randomSeed() : 0, length, form };
    const rounds = await this.context.pool.run(makeRounds, { entries: files, plan });
    const about = { title: title || titleOf(files), hostId: user.id, hostless: false, courseId: courseId || null };
    return this.create({ ...about, refs }, settings, rounds);
  }

  /** Opens a race that needs no host. It starts when a second player joins. */
  async openRace(
    actor: Actor,
    race: { title: string; files: readonly ExerciseFile[]; seed?: number; topic?: string },
  ): Promise<OpenedGame> {
    const { id } = requireUserOrGuest(actor);
    if (!this.opened.of(id).take(this.now())) throw new Refusal('too-many', 'Too many races. Try again in a minute.');
    const { title, files, seed = 0, topic } = race;
    const sources = files.map((file) => ({ title: file.title ?? title, file }));
    const rounds = await this.context.pool.run(makeRounds, { entries: sources, plan: { mode: 'race', seed } });
    const about = { title, hostId: null, hostless: true, courseId: null, refs: topic ? [topic] : [] };
    return this.create(about, settingsSchema.parse({ mode: 'race' }), rounds);
  }

  /** The code of the race that follows a finished one. Whoever asks first opens it, and the others get the same. */
  async rematch(actor: Actor, code: string, open: (topic: string | undefined) => Promise<string>): Promise<string> {
    const players = { some: { identity: requireUserOrGuest(actor).id } };
    const where = { code: readCode(String(code)) ?? '', hostless: true, phase: 'podium', players };
    const row = await this.context.db.game.findFirst({ where });
    const room = row && (await this.rooms.find({ id: row.id }));
    if (!room) throw new Refusal('not-found', 'You have finished no duel with that code.');
    const made = readState(row.state).rematch ?? (await open(readRefs(row.refs)[0]));
    return room.submit(
      ({ state }) => (state.rematch ? {} : { state: { ...state, rematch: made } }),
      ({ state }) => state.rematch ?? made,
    );
  }

  async list(actor: Actor): Promise<GameEntry[]> {
    const { db } = this.context;
    return listGames(db, (await requireAuthor(db, actor)).user.id);
  }

  async card(actor: Actor, id: string, projectorKey?: string): Promise<GameCard> {
    const room = await this.hosts.roomToProject(actor, id, projectorKey);
    const { code, title } = room.info;
    return { id, code, title, projectorKey: room.info.projectorKey, canHost: await this.hosts.mayHost(actor, room) };
  }

  async placement(actor: Actor, id: string): Promise<Placement> {
    const { db } = this.context;
    await this.hosts.roomToHost(actor, id);
    const { courseId, refs, hostId } = await db.game.findUniqueOrThrow({ where: { id } });
    const taught = (await authorOf(db, actor))?.courses ?? [];
    const courses = taught.map(({ role, ...course }) => ({ ...course, canAssign: role === 'instructor' }));
    return { courseId, refs: readRefs(refs), courses, canMove: hostId === requireUser(actor).id };
  }

  /** Gives a game to a course, at any time, or with null takes it out of one. */
  async setCourse(actor: Actor, id: string, given: string | null): Promise<void> {
    const room = await this.hosts.roomToHost(actor, id);
    if (room.info.hostId !== requireUser(actor).id) throw new Refusal('forbidden', 'Only its host can move a game.');
    const courseId = parseInput(optionsSchema.shape.courseId, given ?? undefined) || null;
    await this.requireStaff(actor, courseId);
    await this.context.db.$transaction(async (tx) => {
      if ((await tx.game.count({ where: { id, courseId } })) > 0) return;
      if (await this.needs.isCounted(tx, id)) {
        throw new Refusal('conflict', 'Its course’s gradebook counts this game. Delete that column first.');
      }
      await tx.game.update({ where: { id }, data: { courseId } });
    });
    room.courseId = courseId;
  }

  /** A host's command from a page with no socket, such as voiding a question in the report. */
  async command(actor: Actor, id: string, given: unknown): Promise<void> {
    const room = await this.hosts.roomToHost(actor, id);
    const { command } = parseInput(CLIENT_EVENTS['game:command'], { game: id, command: given });
    await room.submit((game, now) => obey(game, command, now));
  }

  async delete(actor: Actor, id: string): Promise<void> {
    const room = await this.hosts.roomToHost(actor, id);
    if (room.info.hostId !== requireUser(actor).id && !isAdministrator(actor)) {
      throw new Refusal('forbidden', 'Only its host can delete a game.');
    }
    // Ending it first tells the screens that still follow it.
    await room.submit((game, now) => {
      const { phase, step } = game.state;
      return phase === 'podium' ? {} : obey(game, { type: 'move', move: 'finish', step }, now);
    });
    await this.rooms.close(id);
    await this.store.delete(id);
  }

  /** The marks of a course's finished games, for its gradebook. The caller checks who is asking. */
  async results(courseId: string): Promise<CourseGame[]> {
    const { db } = this.context;
    const where = {
      courseId,
      phase: { notIn: ['lobby', 'podium'] },
      createdAt: { lt: new Date(this.now() - ABANDONED_MS) },
    };
    // Reading a game ends it, if its host has walked away from it.
    for (const game of await db.game.findMany({ where, select: { id: true } })) {
      await (await this.rooms.find(game))?.read(() => undefined);
    }
    return finishedGames(db, courseId);
  }

  attach(io: SocketServer): void {
    const { clock, log } = this.context;
    const identify = (cookie: string | undefined): Promise<Actor> => this.needs.sessions.actor(cookie);
    const { guests } = this.needs;
    const site = { clock, log, rooms: this.rooms, hosts: this.hosts, guests, codes: new CodeGuard(), identify };
    this.rooms.attach(io);
    io.on('connection', (socket) => new Connection(socket, site).listen());
  }

  start(): void {
    this.rooms.start();
  }

  stop(): Promise<void> {
    return this.rooms.stop();
  }

  async adoptGuest(guestId: string, userId: string): Promise<void> {
    const seats = await this.context.db.gamePlayer.findMany({ where: { identity: guestId }, select: { gameId: true } });
    for (const { gameId } of seats) {
      await (await this.rooms.find({ id: gameId }))?.submit((game) => adopt(game, guestId, userId));
    }
  }

  eraseUser(userId: string, tx: Transaction): Promise<void> {
    return vacateSeats(tx, userId);
  }

  private async create(
    about: Pick<GameInfo, 'title' | 'hostId' | 'hostless'> & Origin,
    settings: Settings,
    rounds: readonly Round[],
  ): Promise<OpenedGame> {
    const [id, code, createdAt] = [randomId(), newCode(), this.now()];
    const info = { ...about, id, code, createdAt, mode: settings.mode, projectorKey: randomId() };
    try {
      await this.store.create(info, firstState(settings, rounds.length, createdAt), rounds);
      return { id, code };
    } catch (error) {
      if (isUniqueViolation(error)) return this.create(about, settings, rounds);
      throw error;
    }
  }

  private async requireStaff(actor: Actor, courseId: string | null | undefined): Promise<void> {
    if (courseId && !(await this.hosts.teaches(actor, courseId))) {
      throw new Refusal('forbidden', 'You do not teach that course.', 'courseId');
    }
  }

  private now(): number {
    return this.context.clock.now().getTime();
  }
}

function titleOf(files: readonly Entry[]): string {
  const first = files[0]?.title ?? 'Game';
  return files.length > 1 ? `${first} and ${files.length - 1} more` : first;
}
