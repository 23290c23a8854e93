import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { decode, encode } from 'next-auth/jwt';
import type { Context } from '../context';
import type { Prisma } from '../db/database';
import type { ServiceHooks, SocketServer } from '../service';
import { type Actor, STRANGER, userActor } from './actor';

const DAY_SECONDS = 86_400;
export const SESSION_SECONDS = 30 * DAY_SECONDS;
const GUEST_SECONDS = 365 * DAY_SECONDS;

export interface Cookie {
  readonly name: string;
  readonly value: string;
  readonly maxAge: number;
  readonly httpOnly: true;
  readonly sameSite: 'lax';
  readonly secure: boolean;
  readonly path: '/';
}

/** The Socket.IO room that holds every socket of one user. */
export function userRoom(userId: string): string {
  return `signed-in:${userId}`;
}

export function cookieHeaderValue({ name, value, maxAge, secure }: Cookie): string {
  return `${name}=${value}; Max-Age=${maxAge}; Path=/; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
}

export function readCookie(header: string | null | undefined, name: string): string | undefined {
  const pairs = (header ?? '').split(';').map((pair) => pair.trim());
  return pairs.findLast((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Turns cookies into an actor, in the same way for a page, an action, a route and a socket. */
export class Sessions implements ServiceHooks {
  readonly secure: boolean;
  readonly sessionCookieName: string;
  private readonly guestCookieName: string;

  private io?: SocketServer;

  constructor(
    private readonly context: Context,
    private readonly subjects: () => ServiceHooks[],
  ) {
    this.secure = context.settings.publicUrl?.startsWith('https:') ?? false;
    // The prefix stops a neighbouring host of the same campus domain from planting a cookie.
    const prefix = this.secure ? '__Host-' : '';
    this.sessionCookieName = `${prefix}nextcycle.session`;
    this.guestCookieName = `${prefix}nextcycle.guest`;
  }

  async actor(cookieHeader: string | null | undefined): Promise<Actor> {
    const user = await this.user(readCookie(cookieHeader, this.sessionCookieName));
    if (user) return user;
    const id = this.guestId(cookieHeader);
    return id ? { kind: 'guest', id } : STRANGER;
  }

  guestId(cookieHeader: string | null | undefined): string | undefined {
    const value = readCookie(cookieHeader, this.guestCookieName) ?? '';
    const id = value.split('.')[0] ?? '';
    const [given, expected] = [Buffer.from(value), Buffer.from(this.signGuest(id))];
    return given.length === expected.length && timingSafeEqual(given, expected) ? id : undefined;
  }

  newGuestCookie(): Cookie {
    const id = `guest-${randomBytes(12).toString('base64url')}`;
    return this.cookie(this.guestCookieName, this.signGuest(id), GUEST_SECONDS);
  }

  /** The cookie that next-auth would set, for someone who has proved who they are in another way. */
  async sessionCookie(userId: string): Promise<Cookie> {
    const token = await this.claims(userId);
    const value = await encode({ token, secret: this.context.secret, maxAge: SESSION_SECONDS });
    return this.cookie(this.sessionCookieName, value, SESSION_SECONDS);
  }

  /** Gives a user what this browser did as a guest. */
  async claimGuestWork(userId: string, cookieHeader: string | null | undefined): Promise<void> {
    const guestId = this.guestId(cookieHeader);
    if (!guestId) return;
    for (const subject of this.subjects()) {
      // Signing in must not depend on it: the work stays with the guest, and moves at the next sign-in.
      await subject.adoptGuest?.(guestId, userId).catch((error: unknown) => {
        this.context.log.error({ err: error, userId }, "could not move a guest's work");
      });
    }
  }

  /** Changes a user and ends all their sign-ins, on open sockets too. */
  async end(userId: string, change: Prisma.UserUpdateInput = {}): Promise<void> {
    await this.context.db.user.update({ where: { id: userId }, data: { ...change, sessionVersion: { increment: 1 } } });
    for (const namespace of this.io?._nsps.values() ?? []) namespace.in(userRoom(userId)).disconnectSockets(true);
  }

  attach(io: SocketServer): void {
    this.io = io;
  }

  /** All that a session token holds. The name and role are looked up afresh for each request. */
  async claims(userId: string): Promise<{ sub: string; version: number }> {
    const user = await this.context.db.user.findUniqueOrThrow({ where: { id: userId } });
    return { sub: user.id, version: user.sessionVersion };
  }

  private async user(token: string | undefined): Promise<Actor | undefined> {
    const claims = await decode({ token, secret: this.context.secret }).catch(() => null);
    if (!claims?.sub) return undefined;
    const user = await this.context.db.user.findUnique({ where: { id: claims.sub } });
    return user && user.sessionVersion === claims.version ? userActor(user) : undefined;
  }

  private signGuest(id: string): string {
    return `${id}.${createHmac('sha256', this.context.secret).update(`guest:${id}`).digest('base64url')}`;
  }

  cookie(name: string, value: string, maxAge: number): Cookie {
    return { name, value, maxAge, httpOnly: true, sameSite: 'lax', secure: this.secure, path: '/' };
  }
}
