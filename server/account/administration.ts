import { z } from 'zod';
import type { Context } from '../context';
import { sortedByName } from '../course/access';
import { mapInTurns, readInSlices } from '../course/batches';
import { courseName } from '../course/course-name';
import type { User } from '../db/database';
import { parseInput, Refusal } from '../support/refusal';
import { type Actor, requireAdministrator } from './actor';
import { emailField, folded, idField, roleField } from './fields';
import type { Connection, Identities } from './identities';
import { issueLink } from './links';
import { mailLink } from './mail';
import { refuseTakenEmail } from './new-user';
import type { Sessions } from './sessions';

const PAGE_SIZE = 50;

const invitationSchema = z.object({ email: emailField, role: roleField.exclude(['student'], 'Choose a role.') });

export interface Person extends Pick<User, 'id' | 'name' | 'email' | 'emailVerified' | 'role'> {
  readonly connections: readonly Connection[];
  /** The titles of the courses on whose staff they are. */
  readonly teaches: readonly string[];
}

export interface RoleChange {
  readonly changed: boolean;
  /** The titles of the courses whose staff they have left by it. */
  readonly left: readonly string[];
}

const ON_STAFF = { role: { not: 'student' }, dropped: false } as const;

export interface Invitation {
  readonly id: string;
  readonly email: string | null;
  readonly expiresAt: Date;
}

export async function findPerson({ db }: Context, userId: unknown): Promise<User> {
  const user = await db.user.findUnique({ where: { id: parseInput(idField, userId) } });
  if (!user) throw new Refusal('not-found', 'There is no such account.');
  return user;
}

/** What an administrator does with other people's accounts. */
export class Administration {
  constructor(
    private readonly context: Context,
    private readonly sessions: Sessions,
    private readonly identities: Identities,
  ) {}

  /** The first people who match, staff first. */
  async people(actor: Actor, search: string): Promise<{ people: Person[]; total: number }> {
    requireAdministrator(actor);
    const select = { id: true, name: true, email: true, emailVerified: true, role: true };
    const everyone = await readInSlices('id', (after, take) =>
      this.context.db.user.findMany({ where: { id: after }, select, orderBy: { id: 'asc' }, take }),
    );
    // The two databases disagree about case and accents, so the matching is done here.
    const words = folded(search).split(/\s+/);
    const matches = await mapInTurns(everyone, ({ name, email }) => {
      const text = folded(`${name} ${email ?? ''}`);
      return words.every((word) => text.includes(word));
    });
    const sorted = await sortedByName(everyone.filter((_, at) => matches[at]));
    const found = roleField.options.toSorted().flatMap((role) => sorted.filter((person) => person.role === role));
    const shown = found.slice(0, PAGE_SIZE);
    const where = { userId: { in: shown.map(({ id }) => id) } };
    const identities = await this.context.db.identity.findMany({ where });
    const connections = await this.identities.described(identities);
    const places = await this.context.db.member.findMany({
      where: { ...where, ...ON_STAFF },
      include: { course: true },
    });
    const people = shown.map((person) => ({
      ...person,
      connections: connections.filter((_, at) => identities[at]?.userId === person.id),
      teaches: places.filter(({ userId }) => userId === person.id).map(({ course }) => courseName(course)),
    }));
    return { people, total: found.length };
  }

  async invitations(actor: Actor): Promise<Invitation[]> {
    requireAdministrator(actor);
    const links = await this.context.db.accountLink.findMany({
      where: { purpose: 'invitation', expiresAt: { gt: this.context.clock.now() } },
      orderBy: { expiresAt: 'desc' },
    });
    return links.map(({ tokenHash, email, expiresAt }) => ({ id: tokenHash, email, expiresAt }));
  }

  async invite(actor: Actor, input: unknown): Promise<{ path: string; mailed: boolean }> {
    const inviter = requireAdministrator(actor);
    const { email, role } = parseInput(invitationSchema, input);
    await this.context.db.accountLink.deleteMany({ where: { purpose: 'invitation', email } });
    const path = await issueLink(this.context, { purpose: 'invitation', email, role });
    const text = `${inviter.name} invites you to NextCycle as an ${role}. This link works once, within 14 days.`;
    return { path, mailed: await mailLink(this.context, { to: email, subject: 'Teach with NextCycle', text, path }) };
  }

  async withdraw(actor: Actor, invitationId: unknown): Promise<void> {
    requireAdministrator(actor);
    const tokenHash = parseInput(idField, invitationId);
    await this.context.db.accountLink.deleteMany({ where: { purpose: 'invitation', tokenHash } });
  }

  /** Someone who is made a student leaves the staff of every course. Its instructors can restore them. */
  async setRole(actor: Actor, userId: unknown, input: unknown): Promise<RoleChange> {
    const { db, clock, log } = this.context;
    const by = requireAdministrator(actor);
    const role = parseInput(roleField, input);
    const user = await findPerson(this.context, userId);
    if (user.role === role) return { changed: false, left: [] };
    // This also keeps the site from losing its last administrator.
    if (user.id === by.id) throw new Refusal('conflict', 'Ask another administrator to change your own role.');
    const left = await db.$transaction(async (tx) => {
      // A reset link that an instructor made for a student must not open the account that it has become.
      await tx.user.update({ where: { id: user.id }, data: { role, links: { deleteMany: {} } } });
      if (role !== 'student') return [];
      const where = { userId: user.id, ...ON_STAFF };
      const places = await tx.member.findMany({ where, include: { course: true } });
      await tx.member.updateMany({ where, data: { dropped: true } });
      const deed = {
        by: by.name,
        at: clock.now(),
        what: 'Removed from the staff, as their account became a student’s',
      };
      await tx.auditEntry.createMany({ data: places.map(({ id, courseId }) => ({ ...deed, courseId, memberId: id })) });
      return places.map(({ course }) => courseName(course));
    });
    await this.sessions.end(user.id);
    log.info({ by: by.id, userId: user.id, role }, 'role changed');
    return { changed: true, left };
  }

  /** An address that an administrator gives counts as verified. */
  async setEmail(actor: Actor, userId: unknown, input: unknown): Promise<void> {
    const by = requireAdministrator(actor);
    const { email } = parseInput(z.object({ email: emailField }), input);
    const { id } = await findPerson(this.context, userId);
    const data = { email, emailVerified: true, links: { deleteMany: {} } };
    await this.context.db.user.update({ where: { id }, data }).catch(refuseTakenEmail);
    this.context.log.info({ by: by.id, userId: id }, 'address changed');
  }

  async resetLink(actor: Actor, userId: unknown): Promise<string> {
    const { id } = requireAdministrator(actor);
    const user = await findPerson(this.context, userId);
    this.context.log.info({ by: id, userId: user.id }, 'reset link made');
    return issueLink(this.context, { purpose: 'reset', userId: user.id });
  }
}
