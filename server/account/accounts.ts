import { z } from 'zod';
import type { Context } from '../context';
import type { AccountLink, LinkPurpose, Transaction } from '../db/database';
import { parseInput, Refusal } from '../support/refusal';
import { type Actor, requireUser, type Role } from './actor';
import { AttemptLimit } from './attempt-limit';
import { emailField, nameField, passwordField } from './fields';
import { networkOf } from './guest-limits';
import type { Connection, Identities } from './identities';
import { findLink, issueLink, spendLink } from './links';
import { mailLink } from './mail';
import { newAccountSchema, newUser, refuseTakenEmail } from './new-user';
import { hashPassword, isOldHash, verifyPassword } from './password';
import { PasswordGuard } from './password-guard';
import type { Sessions } from './sessions';
import type { SiteOptions } from './site-options';

const credentialsSchema = z.object({ email: emailField, password: z.string('Enter your password.').max(256) });
const currentField = z.string().max(256).default('');

export interface LinkView {
  readonly purpose: LinkPurpose;
  readonly email: string | null;
  readonly role: Role | null;
  /** For a reset: the account's other ways in, which its owner may not know of. */
  readonly connections: readonly Connection[];
}

export interface Profile {
  readonly hasPassword: boolean;
  readonly hasSingleSignOn: boolean;
  readonly connections: readonly Connection[];
}

/** What people do with their own accounts. Methods that return an id have proved that the caller is that user. */
export class Accounts {
  private readonly guard = new PasswordGuard();
  private readonly signUps = new AttemptLimit(2000, 60, 'Too many accounts have been made from this network.');
  private readonly mailsTo = new AttemptLimit(3, 60, 'Several links have been mailed to this address already.');
  private readonly mailsFrom = new AttemptLimit(200, 60, 'Too many links have been asked for from this network.');

  constructor(
    private readonly context: Context,
    private readonly sessions: Sessions,
    private readonly options: SiteOptions,
    private readonly identities: Identities,
  ) {}

  get canMail(): boolean {
    return this.context.settings.smtp !== undefined;
  }

  async signUp(input: unknown, address: string): Promise<string> {
    if (!(await this.options.read()).signUp)
      throw new Refusal('closed', 'This site takes no sign-ups with a password.');
    await this.signUps.count(networkOf(address));
    const user = await this.context.db.user.create({ data: await newUser(input) }).catch(refuseTakenEmail);
    return user.id;
  }

  async checkPassword(input: unknown, address: string): Promise<string> {
    const { email, password } = parseInput(credentialsSchema, input);
    const user = await this.context.db.user.findUnique({ where: { email } });
    // Counting by version gives someone who has just reset their password a fresh start.
    const account = `${email} ${user?.sessionVersion ?? 0}`;
    const right = await this.guard.attempt(account, address, () => verifyPassword(password, user?.passwordHash));
    if (!user || !right) throw new Refusal('invalid', 'The email address or the password is wrong.');
    if (user.passwordHash && isOldHash(user.passwordHash)) {
      const where = { id: user.id, passwordHash: user.passwordHash };
      await this.context.db.user.updateMany({ where, data: { passwordHash: await hashPassword(password) } });
    }
    return user.id;
  }

  async profile(actor: Actor): Promise<Profile> {
    const where = { id: requireUser(actor).id };
    const user = await this.context.db.user.findUniqueOrThrow({ where, include: { identities: true } });
    const hasSingleSignOn = user.identities.some(({ issuer }) => issuer === this.context.settings.oidc?.issuer);
    const connections = await this.identities.described(user.identities);
    return { hasPassword: user.passwordHash !== null, hasSingleSignOn, connections };
  }

  /** A place whose name came from a roster or an LMS keeps that name. */
  async rename(actor: Actor, input: unknown): Promise<void> {
    const { id, name: old } = requireUser(actor);
    const { name } = parseInput(z.object({ name: nameField }), input);
    const where = { OR: [{ listed: false }, { name: old, role: { not: 'student' as const } }] };
    await this.context.db.user.update({
      where: { id },
      data: { name, memberships: { updateMany: { where, data: { name } } } },
    });
  }

  async changeEmail(actor: Actor, input: unknown, address: string): Promise<void> {
    const user = requireUser(actor);
    const { current, email } = parseInput(z.object({ current: currentField, email: emailField }), input);
    if (email === user.email) throw new Refusal('invalid', 'That is your address already.', 'email');
    // The address can reset the password, so it is no easier to change than that.
    await this.requirePassword(user.id, current, address);
    const data = { email, emailVerified: false, links: { deleteMany: {} } };
    await this.context.db.user.update({ where: { id: user.id }, data }).catch(refuseTakenEmail);
  }

  async changePassword(actor: Actor, input: unknown, address: string): Promise<string> {
    const { id } = requireUser(actor);
    const { current, password } = parseInput(z.object({ current: currentField, password: passwordField }), input);
    await this.requirePassword(id, current, address);
    await this.sessions.end(id, { passwordHash: await hashPassword(password), links: { deleteMany: {} } });
    return id;
  }

  /** The path at which the first administrator is made, while the site has none. */
  async setupLink(): Promise<string | undefined> {
    if (await this.context.db.user.count({ where: { role: 'administrator' } })) return undefined;
    return issueLink(this.context, { purpose: 'setup', role: 'administrator' });
  }

  /** The path at which this user chooses a new password. The caller decides who may have it. */
  resetLink(userId: string): Promise<string> {
    return issueLink(this.context, { purpose: 'reset', userId });
  }

  /** Answers alike whether or not the address has an account, and refuses if mail cannot be sent. */
  async mailResetLink(input: unknown, address: string): Promise<void> {
    const { email } = parseInput(z.object({ email: emailField }), input);
    if (!this.canMail) throw new Refusal('closed', 'This site sends no mail. Ask your instructor for a reset link.');
    await this.mailsFrom.count(networkOf(address));
    await this.mailsTo.count(email);
    const user = await this.context.db.user.findUnique({ where: { email } });
    const path = user && (await issueLink(this.context, { purpose: 'reset', userId: user.id, email }));
    const text = 'Choose a new password at this link, within a day. If you did not ask for it, do nothing.';
    const mail = path ? { to: email, subject: 'Reset your NextCycle password', text, path } : undefined;
    if (await mailLink(this.context, mail)) return;
    await this.mailsTo.forgive(email);
    throw new Refusal('unavailable', 'The mail could not be sent. Try again later, or ask your instructor for a link.');
  }

  async describeLink(token: unknown): Promise<LinkView> {
    const { purpose, email, role, userId } = await findLink(this.context, token);
    const user = userId ? await this.context.db.user.findUnique({ where: { id: userId } }) : null;
    const connections = user ? await this.identities.connections(user.id) : [];
    return { purpose, role, email: user?.email ?? email, connections };
  }

  /** Does what a link is for: sets a password, or makes an account with the link's role. */
  async followLink(token: unknown, input: object): Promise<string> {
    const link = await findLink(this.context, token);
    if (link.userId) return this.resetPassword(link, link.userId, input);
    const details = await newUser({ ...input, ...(link.email && { email: link.email }) });
    const data = { ...details, role: link.role ?? 'student', emailVerified: true };
    return (await this.spending(link, (tx) => tx.user.create({ data })).catch(refuseTakenEmail)).id;
  }

  /** Gives an invitation's role to the account that is signed in. It never lowers a role. */
  async acceptInvitation(actor: Actor, token: unknown): Promise<string> {
    const user = requireUser(actor);
    const link = await findLink(this.context, token);
    if (!link.role) throw new Refusal('invalid', 'This link is not an invitation.');
    if (user.role === 'administrator') throw new Refusal('conflict', 'You are an administrator. Hand this link on.');
    await this.spending(link, async () => {});
    await this.sessions.end(user.id, {
      role: link.role,
      links: { deleteMany: {} },
      ...(link.email === user.email && { emailVerified: true }),
    });
    return user.id;
  }

  private async resetPassword(link: AccountLink, id: string, input: object): Promise<string> {
    const user = await this.context.db.user.findUniqueOrThrow({ where: { id } });
    // Someone who came from an LMS may have no address yet, and needs one to sign in with.
    const schema = newAccountSchema.omit({ name: true });
    const { email, password } = parseInput(schema, { ...input, ...(user.email && { email: user.email }) });
    const passwordHash = await hashPassword(password);
    const { disconnect } = parseInput(z.object({ disconnect: z.array(z.string()).default([]) }), input);
    await this.spending(link, async (tx) => {
      await tx.user.update({ where: { id }, data: { email } });
      // Someone else may have taken this address first. Only its owner can tell which ways in are their own.
      for (const identity of await tx.identity.findMany({ where: { userId: id, issuer: { in: disconnect } } })) {
        await this.identities.remove(tx, id, identity);
      }
    }).catch(refuseTakenEmail);
    await this.sessions.end(id, { passwordHash, ...(link.email === email && { emailVerified: true }) });
    return id;
  }

  private async requirePassword(id: string, typed: string, address: string): Promise<void> {
    const { passwordHash } = await this.context.db.user.findUniqueOrThrow({ where: { id } });
    if (!passwordHash) throw new Refusal('forbidden', 'This account signs in without a password.');
    if (await this.guard.attempt(id, address, () => verifyPassword(typed, passwordHash))) return;
    throw new Refusal('invalid', 'That is not your current password.', 'current');
  }

  private spending<T>(link: AccountLink, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.context.db.$transaction(async (tx) => {
      await spendLink(tx, link);
      return work(tx);
    });
  }
}
