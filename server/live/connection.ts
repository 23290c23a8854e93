import type { Actor } from '../account/actor';
import { type GuestLimits, ownerOf } from '../account/guest-limits';
import type { Context } from '../context';
import { isRefusal, type RefusalCode } from '../support/refusal';
import type { ClientSocket } from '../service';
import type { Watcher } from './audience';
import { readCode } from './codes';
import type { Hosts } from './hosts';
import { type CodeGuard, RATES, TokenBucket } from './limits';
import { emitJson } from './packet';
import { CLIENT_EVENTS, type ClientEvent, type Looked, type Message, type Reason, type Reply } from './protocol';
import type { Room } from './room';
import type { Rooms } from './rooms';
import { act, obey } from './rules/commands';
import { type Change, type Game, type Player, playerAt, roundAt } from './rules/game';
import { GameRefusal } from './rules/refusal';
import { join } from './rules/seats';
import { accept } from './rules/turns';
import type { Viewer } from './views';
import { lookAgain, recapOf } from './views/review';

/** What a connection needs from the rest of the site. */
export interface Surroundings extends Pick<Context, 'clock' | 'log'> {
  readonly rooms: Rooms;
  readonly codes: CodeGuard;
  /** Reads the cookie again, since a sign-in can end while its socket lasts. */
  identify(cookie: string | undefined): Promise<Actor>;
  readonly hosts: Hosts;
  readonly guests: GuestLimits;
}

type Handlers = { [Event in ClientEvent]: (message: Message<Event>) => Promise<Looked | void> };

const OK: Reply = { ok: true };

/** For what the pool refuses. */
const REASONS: Partial<Record<RefusalCode, Reason>> = { unavailable: 'unavailable', 'too-large': 'impossible' };

/** One socket. It follows one game at a time, as a player, a projector or the host. */
export class Connection {
  private following: { room: Room; watcher: Watcher } | undefined;
  private readonly messages = new TokenBucket(RATES.messages);
  private readonly floods = new TokenBucket(RATES.floods);

  private readonly handlers: Handlers = {
    'game:join': (message) => this.join(message),
    'game:answer': (message) => this.answer(message),
    'game:act': (action) => this.asPlayer((game, player, now) => act(game, player, action, now)),
    'game:review': (message) => this.review(message),
    'game:watch': (message) => this.watch(message),
    'game:command': async ({ game: id, command }) => {
      const room = await this.site.hosts.roomToHost(await this.freshActor(), id);
      await room.submit((game, now) => obey(game, command, now));
    },
  };

  constructor(
    private readonly socket: ClientSocket,
    private readonly site: Surroundings,
  ) {}

  listen(): void {
    for (const event of Object.keys(CLIENT_EVENTS) as ClientEvent[]) {
      this.socket.on(event, (...sent: unknown[]) => void this.receive(event, sent));
    }
    this.socket.onAny((event: string, ...sent: unknown[]) => {
      if (this.socket.listenerCount(event) === 0) void this.receive(undefined, sent);
    });
    this.socket.on('disconnect', () => this.unfollow());
  }

  private async receive<Event extends ClientEvent>(event: Event | undefined, sent: unknown[]): Promise<void> {
    let reply = OK;
    try {
      this.limitRate();
      if (!event) throw new GameRefusal('malformed', 'There is no such event.');
      const looked = await this.handlers[event](parse(event, sent[0]));
      if (looked) reply = { ...OK, ...looked };
    } catch (error) {
      reply = this.refusal(error);
    }
    const acknowledge = sent.at(-1);
    if (typeof acknowledge === 'function') acknowledge(reply);
  }

  private limitRate(): void {
    const now = this.now();
    if (this.messages.take(now)) return;
    if (!this.floods.take(now)) this.socket.disconnect(true);
    throw new GameRefusal('too-fast', 'Too many messages. Wait a moment.');
  }

  private refusal(error: unknown): Reply {
    if (error instanceof GameRefusal) return { ok: false, reason: error.reason, message: error.message };
    if (isRefusal(error)) return { ok: false, reason: REASONS[error.code] ?? 'forbidden', message: error.message };
    this.site.log.error({ err: error }, 'a socket message failed');
    return { ok: false, reason: 'unavailable', message: 'The server could not do that just now.' };
  }

  private async join({ code, name }: Message<'game:join'>): Promise<void> {
    const { actor } = this.socket.data;
    if (actor.kind === 'stranger')
      throw new GameRefusal('forbidden', 'Allow cookies for this site, then reload the page.');
    const room = await this.roomByCode(actor.id, code);
    const userId = actor.kind === 'user' ? actor.id : null;
    const member = await this.site.hosts.isMember(actor, room);
    const visitor = { identity: actor.id, userId, member, courseId: room.courseId };
    await room.submit(
      (game, now) => join(game, visitor, name, now),
      (game) => this.follow(room, game, { audience: 'player', seat: game.seatByIdentity.get(actor.id) as number }),
    );
  }

  private async roomByCode(person: string, typed: string): Promise<Room> {
    const { codes, rooms } = this.site;
    const { address } = this.socket.data;
    const code = readCode(typed);
    const room = code === undefined ? undefined : await rooms.find({ code });
    // Judged after the look-up, so that guesses which arrive together are all counted.
    if (!codes.allows(person, address, code ?? '', this.now())) {
      throw new GameRefusal('too-fast', 'Too many wrong codes. Wait a minute, then try again.');
    }
    if (!room) {
      codes.noteWrong(person, address, this.now());
      throw new GameRefusal('no-game', 'No game has this code. Check it against the screen at the front.');
    }
    codes.noteRight(address, room.info.code);
    return room;
  }

  private seated(): { room: Room; seat: number } {
    const viewer = this.following?.watcher.viewer;
    if (!this.following || viewer?.audience !== 'player') throw new GameRefusal('no-seat', 'Join the game first.');
    return { room: this.following.room, seat: viewer.seat };
  }

  private async answer(message: Message<'game:answer'>): Promise<void> {
    // No host looks after a duel, and it has no deadline that waiting could miss.
    if (this.seated().room.info.hostless) await this.site.guests.spendOnAnswer(this.actor, message.answer);
    await this.asPlayer((game, player, now) => accept(game, player, message, now));
  }

  /** Nothing is awaited between a message's arrival and the room's stamp on it. */
  private asPlayer(rule: (game: Game, player: Player, now: number) => Change): Promise<void> {
    const { room, seat } = this.seated();
    return room.submit((game, now) => rule(game, playerAt(game, seat), now));
  }

  private async review({ question, answer }: Message<'game:review'>): Promise<Looked> {
    const { room, seat } = this.seated();
    if (question === undefined) return room.read((game) => ({ recap: recapOf(game, playerAt(game, seat)) }));
    const { review, round } = await room.read((game) => ({
      review: lookAgain(game, playerAt(game, seat), question),
      round: roundAt(game, question),
    }));
    if (!answer) return { review };
    return { review: { ...review, answer, grade: await room.preparation.grade(round, answer, ownerOf(this.actor)) } };
  }

  private async watch({ game: id, as, key }: Message<'game:watch'>): Promise<void> {
    const actor = await this.freshActor();
    const room = await (as === 'host'
      ? this.site.hosts.roomToHost(actor, id)
      : this.site.hosts.roomToProject(actor, id, key));
    this.site.codes.noteRight(this.socket.data.address, room.info.code);
    await room.read((game) => this.follow(room, game, { audience: as }));
  }

  private follow(room: Room, game: Game, viewer: Viewer): void {
    this.unfollow();
    if (!this.socket.connected) return;
    const watcher: Watcher = { viewer, send: (event, json, now) => emitJson(this.socket, event, json, now) };
    this.following = { room, watcher };
    room.watch(watcher, game);
  }

  private unfollow(): void {
    this.following?.room.audience.remove(this.following.watcher);
    this.following = undefined;
  }

  private get actor(): Actor {
    const { actor, address } = this.socket.data;
    return actor.kind === 'guest' ? { ...actor, address } : actor;
  }

  private freshActor(): Promise<Actor> {
    return this.site.identify(this.socket.handshake.headers.cookie);
  }

  private now(): number {
    return this.site.clock.now().getTime();
  }
}

function parse<Event extends ClientEvent>(event: Event, sent: unknown): Message<Event> {
  const { data, error } = CLIENT_EVENTS[event].safeParse(sent);
  if (!error) return data as Message<Event>;
  const [{ path, message } = { path: [], message: '' }] = error.issues;
  const worded = path.at(-1) === 'name' || path.at(-1) === 'answer' || path.length === 0;
  throw new GameRefusal('malformed', (worded ? message : `${path.join('.')}: ${message}`).slice(0, 300));
}
