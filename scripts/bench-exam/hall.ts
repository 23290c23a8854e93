import { setTimeout } from 'node:timers/promises';
import { loadExercise } from '@/questions';
import type { Context } from '@/server/context';
import { moveAllDeadlines } from '@/server/course/assignments';
import { chunks } from '@/server/course/batches';
import { setUpClass } from '@/server/course/testing/class';
import { Services } from '@/server/services';
import { range } from '@/sim/model/spelling';
import { newTally, Student, type Tally } from './student';

const BEGIN_WITHIN_MS = 10_000;
const LENGTH_MS = 30_000;
const BOARD_MS = 3_000;
const BARE_MS = 4_000;

const PROGRAM = 'LD F6,34(R2)\nLD F2,45(R3)\nMULTD F0,F2,F4\nSUBD F8,F6,F2\nDIVD F10,F0,F6\nADDD F6,F8,F2';

/** Twelve steps, in four exercises. */
const PAPER = [2, 3, 4, 5].map((cycle) =>
  loadExercise({
    title: `From cycle ${cycle}`,
    machine: { preset: cycle % 2 ? 'tomasulo' : 'tomasulo-rob' },
    program: PROGRAM,
    questions: [{ kind: 'next-cycle', cycle, count: 2 }, { kind: 'timing' }],
    variants: { registers: true },
  }),
);

export interface Played {
  readonly exam: Tally;
  readonly bare: Tally;
  /** From the deadline until every attempt is handed in and marked. It includes the grace. */
  readonly handInMs: number;
  /** From the deadline until the reports have every misconception. */
  readonly diagnosedMs: number;
}

/** Sets the exam, and returns each student's cookie. */
async function setUp(
  context: Context,
  students: number,
): Promise<{ assignmentId: string; courseId: string; cookies: string[]; proctor: string }> {
  const { db } = context;
  const services = new Services(context);
  const { courseId, instructor, assign } = await setUpClass(context, services);
  const users = range(students).map((at) => ({
    id: `student-${at}`,
    name: `Student ${at}`,
    email: `s${at}@example.edu`,
  }));
  for (const data of chunks(users, 500)) {
    await db.user.createMany({ data });
    await db.member.createMany({ data: data.map(({ id, name }) => ({ courseId, userId: id, name })) });
  }
  async function signIn(userId: string): Promise<string> {
    const { name, value } = await services.sessions.sessionCookie(userId);
    return `${name}=${value}`;
  }
  const cookies = [];
  for (const { id } of users) cookies.push(await signIn(id));
  const assignmentId = await assign({ exam: true, needsCode: true, dueAt: '2199-01-01T12:00' }, PAPER);
  return { assignmentId, courseId, cookies, proctor: await signIn(instructor.id) };
}

/** Reads the proctor's board as its page does, until told to stop. */
async function watchBoard(url: string, cookie: string, tally: Tally, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const response = await fetch(url, { headers: { cookie } });
    await response.arrayBuffer();
    if (!response.ok) tally.errors += 1;
    await setTimeout(BOARD_MS);
  }
}

export async function playExam(
  context: Context,
  urls: readonly string[],
  bareUrl: string,
  count: number,
  noticeMs: number,
): Promise<Played> {
  const { db } = context;
  const { assignmentId, courseId, cookies, proctor } = await setUp(context, count);
  const exam = newTally();
  const hall = cookies.map((cookie, at) => new Student(urls[at % urls.length]!, cookie, exam));
  const over = new AbortController();
  const watching = watchBoard(`${urls[0]}/assignments/${assignmentId}/proctor/board.json`, proctor, exam, over.signal);
  await Promise.all([setTimeout(noticeMs), ...hall.map((student) => student.arrive())]);
  const deadline = Date.now() + LENGTH_MS;
  // The form takes whole minutes.
  const { accessCode } = await db.assignment.update({
    where: { id: assignmentId },
    data: { dueAt: new Date(deadline) },
  });
  await db.$transaction((tx) => moveAllDeadlines(tx, courseId));

  const sitting = Promise.all(
    hall.map(async (student) => {
      await setTimeout(Math.random() * BEGIN_WITHIN_MS);
      await student.begin(assignmentId, accessCode!);
      await student.work(deadline);
      await student.wait();
      student.leave();
    }),
  );
  await setTimeout(deadline - Date.now());
  while ((await db.mark.count({ where: { assignmentId, points: { not: null } } })) < count) await setTimeout(100);
  const handInMs = Date.now() - deadline;
  over.abort();
  // The bare server is to have the machine to itself.
  while (await db.attempt.findFirst({ where: { diagnosed: false }, select: { id: true } })) await setTimeout(250);
  const diagnosedMs = Date.now() - deadline;
  await Promise.all([sitting, watching]);

  const bare = newTally();
  const end = Date.now() + BARE_MS;
  await Promise.all(cookies.map((cookie) => new Student(bareUrl, cookie, bare).work(end)));
  return { exam, bare, handInMs, diagnosedMs };
}

/** How many different first questions the hall had. */
export async function countVariants({ db }: Context): Promise<number> {
  return (await db.attemptStep.groupBy({ by: ['served'], where: { item: 0, question: 0 } })).length;
}

/** How many of the edits that were made in time are not in the database. */
export async function countLost({ db }: Context, { made }: Tally): Promise<number> {
  const steps = await db.attemptStep.findMany({ select: { id: true, answer: true } });
  const answers = new Map(steps.map(({ id, answer }) => [id, answer]));
  return made.filter(({ step, cell }) => !answers.get(step)?.includes(`"${cell}"`)).length;
}
