import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Services } from '../services';
import { createUser, testContext } from '../testing/context';
import { STRANGER } from './actor';
import { PasswordGuard } from './password-guard';
import { Sessions } from './sessions';

const ADA = { name: 'Ada', email: 'ada@example.edu', password: 'reorder buffer' };
const HALL = '192.0.2.1';
const tokenOf = (path) => path.split('/').at(-1);

async function site(environment) {
  const context = await testContext(environment);
  const services = new Services(context);
  const cookieOf = async (id) => `nextcycle.session=${(await services.sessions.sessionCookie(id)).value}`;
  return { ...context, ...services, cookieOf };
}

test('sign-up makes a student, whatever role is asked for, and keeps no password', async () => {
  const { accounts, db } = await site();
  const id = await accounts.signUp({ ...ADA, email: ' Ada@Example.EDU ', role: 'administrator' }, HALL);
  const user = await db.user.findUnique({ where: { id } });
  expect(user).toMatchObject({ email: ADA.email, role: 'student', emailVerified: false });
  expect(user.passwordHash).toMatch(/^scrypt\$/);
  expect(await accounts.checkPassword(ADA, HALL)).toBe(id);
  await expect(accounts.checkPassword({ ...ADA, password: 'other' }, HALL)).rejects.toThrow('is wrong');
  await expect(accounts.signUp(ADA, HALL)).rejects.toMatchObject({ code: 'conflict', field: 'email' });
});

test('bad details are refused at their field, and sign-up can be closed', async () => {
  const { accounts, siteOptions, db } = await site();
  for (const [field, value] of [
    ['name', ' '],
    ['email', 'ada'],
    ['password', 'short'],
    ['password', 'Password123'],
  ]) {
    await expect(accounts.signUp({ ...ADA, [field]: value }, HALL)).rejects.toMatchObject({ code: 'invalid', field });
  }
  await expect(accounts.signUp({ ...ADA, name: 'A\0' }, HALL)).rejects.toThrow('NUL');
  const admin = await createUser(db, 'administrator');
  await siteOptions.write(admin, { signUp: false, sandbox: false });
  await expect(accounts.signUp(ADA, HALL)).rejects.toMatchObject({ code: 'closed' });
  await expect(siteOptions.requireOpen({ kind: 'guest', id: 'g' }, 'sandbox')).rejects.toThrow('closed to guests');
  await siteOptions.requireOpen(STRANGER, 'practice');
  await siteOptions.requireOpen(admin, 'sandbox');
});

test('of two setup links used together, one makes the administrator', async () => {
  const { accounts, db } = await site();
  const tokens = [tokenOf(await accounts.setupLink()), tokenOf(await accounts.setupLink())];
  await Promise.allSettled(tokens.map((token, n) => accounts.followLink(token, { ...ADA, email: `${n}@example.edu` })));
  expect(await db.user.findMany()).toMatchObject([{ role: 'administrator' }]);
  expect(await accounts.setupLink()).toBeUndefined();
});

test('an invitation does not raise the account that took its address, and is not used up by a refusal', async () => {
  const { accounts, administration, db } = await site();
  const other = await createUser(db, 'student', { email: ADA.email });
  const invited = await createUser(db, 'student');
  const { path } = await administration.invite(await createUser(db, 'administrator'), {
    email: ADA.email,
    role: 'instructor',
  });
  await expect(accounts.followLink(tokenOf(path), ADA)).rejects.toMatchObject({ code: 'conflict' });
  await accounts.acceptInvitation(invited, tokenOf(path));
  await expect(accounts.acceptInvitation(other, tokenOf(path))).rejects.toMatchObject({ code: 'closed' });
  expect(await db.user.findMany({ where: { role: 'instructor' } })).toMatchObject([{ id: invited.id }]);
});

test('a reset link works once, for a day, and ends earlier sign-ins', async () => {
  const { accounts, sessions, db, clock, cookieOf } = await site();
  const { id } = await createUser(db, 'student', ADA);
  const stale = tokenOf(await accounts.resetLink(id));
  clock.advance(24 * 3_600_000);
  await expect(accounts.describeLink(stale)).rejects.toThrow('expired');
  const cookie = await cookieOf(id);
  const token = tokenOf(await accounts.resetLink(id));
  await accounts.followLink(token, { password: ADA.password, email: 'other@example.edu' });
  expect(await accounts.checkPassword(ADA, HALL)).toBe(id);
  expect(await sessions.actor(cookie)).toEqual(STRANGER);
  await expect(accounts.followLink(token, ADA)).rejects.toThrow('used already');
});

test('a change of role ends sign-ins and reset links, and only another administrator makes it', async () => {
  const { accounts, administration, sessions, db, cookieOf } = await site();
  const [admin, instructor, student] = await Promise.all(
    ['administrator', 'instructor', 'student'].map((role) => createUser(db, role)),
  );
  const [cookie, reset] = [await cookieOf(student.id), await accounts.resetLink(student.id)];
  await expect(administration.setRole(instructor, student.id, 'instructor')).rejects.toMatchObject({
    code: 'forbidden',
  });
  await expect(administration.setRole(admin, admin.id, 'student')).rejects.toThrow('another administrator');
  await administration.setRole(admin, student.id, 'instructor');
  expect(await sessions.actor(cookie)).toEqual(STRANGER);
  await expect(accounts.describeLink(tokenOf(reset))).rejects.toMatchObject({ code: 'closed' });
});

test('a reset link is mailed to the owner of an address alone, and proves it', async () => {
  const inbox = [];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      inbox.push({ to: envelope.rcptTo[0].address, text: (await stream.toArray()).join('').replaceAll('=\r\n', '') });
      done();
    },
  });
  await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => smtp.close());
  const { accounts, db } = await site({
    SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    SMTP_FROM: 'site@example.edu',
    NEXTCYCLE_URL: 'https://nextcycle.invalid',
  });
  await db.user.create({
    data: { name: 'Earlier', email: ADA.email, identities: { create: { issuer: 'a', subject: 'b' } } },
  });
  await accounts.mailResetLink({ email: 'nobody@example.edu' }, HALL);
  await accounts.mailResetLink(ADA, HALL);
  await vi.waitFor(() => expect(inbox).toMatchObject([{ to: ADA.email }]), 60_000);
  await accounts.followLink(/https:\/\/nextcycle\.invalid\/welcome\/(\S+)/.exec(inbox[0].text)[1], ADA);
  expect(await db.user.findFirst({ include: { identities: true } })).toMatchObject({
    emailVerified: true,
    identities: [],
  });
});

test('guessing is stopped, while a hall behind the same address mistypes and signs in', async () => {
  const guard = new PasswordGuard();
  const guess = vi.fn(async () => false);
  await Promise.allSettled(Array.from({ length: 500 }, () => guard.attempt('target', HALL, guess)));
  expect(guess).toHaveBeenCalledTimes(10);
  await expect(guard.attempt('target', HALL, guess)).rejects.toThrow('Try again in 15 minutes');
  expect(await guard.attempt('target', '192.0.2.2', async () => true)).toBe(true);
  for (let student = 0; student < 1000; student++) {
    for (const right of [false, false, true])
      expect(await guard.attempt(`s${student}`, HALL, async () => right)).toBe(right);
  }
});

test("a guest's work is offered to every subject, even when one fails", async () => {
  const adoptGuest = vi.fn(async () => {});
  const sessions = new Sessions(await testContext(), () => [
    { adoptGuest: () => Promise.reject(new Error()) },
    {},
    { adoptGuest },
  ]);
  const { name, value } = sessions.newGuestCookie();
  await sessions.claimGuestWork('user', `${name}=${value}x`);
  await sessions.claimGuestWork('user', `${name}=${value}`);
  expect(adoptGuest.mock.calls).toEqual([[value.split('.')[0], 'user']]);
});

test.each([
  { here: true, there: true, outcome: 'joined' },
  { here: true, there: false, outcome: 'separate' },
  { here: false, there: false, outcome: 'separate' },
  { here: false, there: true, outcome: 'refused' },
])('an address verified here: $here, and by the provider: $there, is $outcome', async ({ here, there, outcome }) => {
  const { identities, db } = await site();
  const { id } = await db.user.create({ data: { name: 'Ada', email: ADA.email, emailVerified: here } });
  const person = { issuer: 'https://login.invalid', subject: '1', email: 'ADA@example.edu', emailVerified: there };
  const found = await identities.resolve(person).then(
    (userId) => (userId === id ? 'joined' : 'separate'),
    () => 'refused',
  );
  expect(found).toBe(outcome);
});
