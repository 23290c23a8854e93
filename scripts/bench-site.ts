// Measures the built server on loopback: a hall signing in, and the event loop under the largest class and library.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Option, program } from 'commander';
import { hashPassword } from '@/server/account/password';
import { openContext } from '@/server/context';
import { DECK } from '@/server/course/attempts/papers';
import { setUpBigClass } from '@/server/course/testing/big-class';
import { COUNTERS } from '@/server/course/testing/class';
import { Services } from '@/server/services';
import { readSettings } from '@/server/settings';
import { SHEET_LIMITS } from '@/server/support/spreadsheet/error';
import { createUser } from '@/server/testing/users';
import { LIMITS } from '@/sim';
import { EXERCISE } from './bench-live/answers';
import { freePort, stop, untilPrinted } from './lib/processes';
import { ensureBuilt } from './lib/setup.js';
import { form, visitor } from './lib/visitor';

const PARTS = { 'sign-in': hallSignsIn, rosters: largestRoster, class: largestClass, library: largestLibrary };

const values = program
  .option('--students <count>', 'how many sign in', '1000')
  .addOption(new Option('--only <parts...>', 'measure only these').choices(Object.keys(PARTS)))
  .parse()
  .opts<{ students: string; only?: string[] }>();
const students = Number(values.students);
const PASSWORD = 'only for the benchmark';
/** A thousand a minute. */
const SIGN_IN_EVERY_MS = 60;
const ASSIGNMENTS = 10;
const [SMALL_EXERCISES, LARGE_EXERCISES] = [500, 50];

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'nextcycle-bench-'));
const environment = {
  NEXTCYCLE_DATA: folder,
  HOST: '127.0.0.1',
  PORT: String(await freePort()),
  NEXTCYCLE_LOG: 'error',
};
const url = `http://127.0.0.1:${environment.PORT}`;
const context = await openContext(readSettings(environment));
const services = new Services(context);
const server = spawn(
  process.execPath,
  ['--import', './scripts/bench-live/gap-probe.js', 'dist/nextcycle.js', 'serve'],
  { env: { ...process.env, ...environment }, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] },
);
process.on('exit', () => {
  server.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Linux's count of the time for which the server's event loop has run. Unlike the clock, it ignores other programs. */
function loopMs(): number {
  const file = `/proc/${server.pid}/task/${server.pid}/schedstat`;
  return existsSync(file) ? Number.parseInt(readFileSync(file, 'utf8')) / 1e6 : NaN;
}

/** As the sign-in form does it: the providers, a token against forgery, and then the password. */
async function signIn(email: string): Promise<number> {
  const start = performance.now();
  await (await fetch(`${url}/api/auth/providers`)).arrayBuffer();
  const csrf = await fetch(`${url}/api/auth/csrf`);
  const cookie = csrf.headers
    .getSetCookie()
    .map((each) => each.split(';')[0])
    .join('; ');
  const body = new URLSearchParams({ ...(await csrf.json()), email, password: PASSWORD, json: 'true' });
  const reply = await fetch(`${url}/api/auth/callback/credentials`, { method: 'POST', headers: { cookie }, body });
  if (!reply.headers.get('set-cookie')?.includes('nextcycle.session=')) throw new Error(await reply.text());
  return performance.now() - start;
}

async function hallSignsIn(): Promise<void> {
  const passwordHash = await hashPassword(PASSWORD);
  const data = Array.from({ length: students }, (_, at) => ({
    name: 'Student',
    email: `s${at}@example.edu`,
    passwordHash,
  }));
  await context.db.user.createMany({ data });
  await signIn('s0@example.edu');
  const before = loopMs();
  const waits = await Promise.all(
    data.map(({ email }, at) => setTimeout(at * SIGN_IN_EVERY_MS).then(() => signIn(email))),
  );
  const at = (share: number): number =>
    Math.round(waits.toSorted((a, b) => a - b)[Math.ceil(share * students) - 1] ?? 0);
  console.log(`${students} sign-ins, at 1,000 a minute: median ${at(0.5)} ms, p99 ${at(0.99)} ms`);
  console.log(`Each took ${((loopMs() - before) / students).toFixed(1)} ms of the event loop's processor time`);
}

/** The longest since it was last asked. */
async function gapMs(): Promise<number> {
  await setTimeout(20);
  server.send('gap');
  return Math.round((await once(server, 'message'))[0] as number);
}

async function watched(what: string, work: () => Promise<unknown>): Promise<void> {
  await gapMs();
  const start = performance.now();
  await work();
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s, longest gap ${await gapMs()} ms`);
}

function roster(row: (at: number) => string): Blob {
  return new Blob([
    ['Name,Email,Student ID,Section', ...Array.from({ length: SHEET_LIMITS.rows }, (_, at) => row(at))].join('\n'),
  ]);
}

async function largestRoster(): Promise<void> {
  const instructor = await createUser(context.db, 'instructor');
  const course = await services.courses.create(instructor, { title: 'Architecture', timeZone: 'UTC' });
  const { request, act } = await visitor(url, services.sessions, instructor.id);
  const people = `/courses/${course}/people`;
  const send = (section: string, options: object): Promise<string> =>
    act(
      `${people}/import`,
      'importRoster',
      course,
      roster((at) => `Student ${at},r${at}@example.edu,${100_000 + at},${section}`),
      options,
    );
  // The first visit to a page loads its code.
  for (const page of [people, `${people}/import`]) await request(page);
  await watched('Previewing 20,000 rows', () => send('A', {}));
  await watched('Importing them', () => send('A', { apply: true }));
  await watched('Changing every row', () => send('B', { apply: true }));
  await watched('The People page', () => request(people));
  await watched('The personal links', () => request(`${people}/invitations.csv`));
}

/** A full roster, in which everyone has an account, ten marks and an attempt. */
async function largestClass(): Promise<void> {
  const { db } = context;
  const { courseId, instructor, marked, attempted } = await setUpBigClass(context, services, SHEET_LIMITS.rows);
  for (let at = 1; at <= ASSIGNMENTS; at++) await marked(`Homework ${at}`);
  const assignmentId = await attempted({ ...EXERCISE, questions: [{ kind: 'next-cycle', cycle: 3 }] }, 1, DECK);
  await db.$executeRaw`
    INSERT INTO "User" ("id", "name") SELECT "id", "name" FROM "Member" WHERE "courseId" = ${courseId} AND "userId" IS NULL`;
  await db.$executeRaw`
    UPDATE "Member" SET "userId" = "id", "section" = 'All' WHERE "courseId" = ${courseId} AND "userId" IS NULL`;
  await db.user.update({ where: { id: instructor.id }, data: { role: 'administrator' } });
  const { request, act } = await visitor(url, services.sessions, instructor.id);
  const [course, assignment] = [`/courses/${courseId}`, `/assignments/${assignmentId}`];
  const pages = {
    'The course': course,
    'Its gradebook': `${course}/gradebook`,
    'Its reports': `${course}/reports`,
    'Its skills': `/practice/class/${courseId}`,
    'An assignment': assignment,
    'Its form': `${assignment}/edit`,
    'Its proctor’s board': `${assignment}/proctor`,
    'A question’s report': `${assignment}/exercises/1`,
    'The site’s accounts': '/admin?search=student',
  };
  for (const [what, page] of Object.entries(pages)) await watched(what, () => request(page));
  const exported = (fields: Parameters<typeof form>[0]): Promise<string> =>
    act(`${course}/gradebook/export`, 'exportGrades', courseId, form(fields));
  await watched('An export', () => exported({ format: 'canvas' }));
  const file = roster((at) => `Student ${at},,${String(at).padStart(6, '0')},All`);
  await watched('Filling in a file', () => exported({ format: 'filled', file }));
  await watched('A regrade', async () => {
    await act(`${assignment}/regrade`, 'previewRegrade', assignmentId, { counts: 'best', items: [{ points: 20 }] });
    const { id } = await db.regrade.findFirstOrThrow({ where: { assignmentId } });
    while ((await act(`${assignment}/regrade`, 'readRegrade', id)).includes('"running"')) await setTimeout(400);
    await act(`${assignment}/regrade`, 'applyRegrade', id, form({ reason: 'New weights' }));
  });
  const homework = await db.assignment.findFirstOrThrow({ where: { courseId, title: 'Homework 1' } });
  await watched('An extension for all', () =>
    act(
      `/assignments/${homework.id}`,
      'extendSection',
      homework.id,
      form({ section: 'All', days: '1', confirmed: 'true' }),
    ),
  );
  await watched('Deleting the course', () =>
    act(`${course}/settings`, 'deleteCourse', courseId, form({ confirm: 'Architecture' })),
  );
}

async function largestLibrary(): Promise<void> {
  const { db } = context;
  const instructor = await createUser(db, 'instructor');
  const { request, act } = await visitor(url, services.sessions, instructor.id);
  const small = (at: number): object => ({ ...COUNTERS, title: `Exercise ${at}` });
  const lines = `addi t0,t1,1 # ${'A comment. '.repeat(17)}\n`.repeat(LIMITS.instructions);
  const large = { format: 1, title: 'Large', machine: { preset: 'tomasulo-rob', rob: LIMITS.entries }, program: lines };
  await request('/exercises');
  await watched('Saving an exercise of 1 MB', () => act('/exercises/new', 'saveDraft', undefined, large));
  const { id } = await db.exercise.findFirstOrThrow({ where: { userId: instructor.id } });
  for (let at = 1; at < LARGE_EXERCISES; at++) await services.drafts.create(instructor, large);
  const body = new FormData();
  for (let at = 0; at < SMALL_EXERCISES; at++) body.append('file', new Blob([JSON.stringify(small(at))]), `${at}.yaml`);
  for (const what of [`Importing ${SMALL_EXERCISES} exercises`, 'Importing them again']) {
    await watched(what, () => request('/exercises/import', { method: 'POST', body }));
  }
  const pages = {
    'The list of exercises': '/exercises',
    'The form for a game': `/games/new?ref=exercise:${id}`,
    'The editor': `/exercises/${id}`,
    'An exercise’s file': `/exercises/export?ref=exercise:${id}`,
    'A worksheet': `/worksheet?ref=exercise:${id}`,
    'A worksheet in LaTeX': `/worksheet/latex?ref=exercise:${id}`,
  };
  for (const [what, page] of Object.entries(pages)) await watched(what, () => request(page));
}

try {
  await untilPrinted(server, /running/);
  server.stdout?.pipe(process.stderr);
  server.stderr?.pipe(process.stderr);
  for (const [part, measure] of Object.entries(PARTS)) if (values.only?.includes(part) ?? true) await measure();
} finally {
  await stop(server);
  await context.db.$disconnect();
}
