import type { UserActor } from '../account/actor';
import { hashPassword } from '../account/password';
import type { Context } from '../context';
import { type Class, COUNTERS, setUpClass } from '../course/testing/class';
import { Client, Host } from '../live/testing/client';
import { answersTo, SOURCES } from '../live/testing/exercises';
import { peek } from '../practice/testing/keys';
import type { Services } from '../services';

export const SAMPLE_PASSWORD = 'only for the sample';

interface Stage extends Context {
  services: Services;
  /** Of a running server with the same database. */
  url: string;
}

/** The first student gets the first question right, and the second sends the tables back untouched. */
async function playGame({ services, url }: Stage, { instructor, courseId }: Class, students: UserActor[]) {
  const game = await services.games.open(instructor, { files: SOURCES, courseId });
  async function cookie({ id }: UserActor) {
    const { name, value } = await services.sessions.sessionCookie(id);
    return `${name}=${value}`;
  }
  const host = await new Host(url, await cookie(instructor), game.id).open();
  const players = await Promise.all(students.map(async (student) => new Client(url, await cookie(student))));
  for (const [at, player] of players.entries()) await player.join(game.code, students[at].name);
  await host.move('start');
  for (const [at, player] of players.entries()) {
    await player.until((view) => view.turn);
    await player.answer(at === 0 ? answersTo()[0].right : {});
  }
  await host.move('close', 'reveal', 'finish');
  for (const client of [host, ...players]) client.socket.disconnect();
  await services.gradebook.countGame(instructor, courseId, { gameId: game.id, measure: 'participation', points: 2 });
  return game;
}

async function practise({ services: { problems, campaign }, db }: Stage, student: UserActor) {
  await campaign.submit(student, 'one-stall', { 'answer.program.text': 'lw x5,0(x1)\naddi x7,x2,4\naddi x6,x5,1' });
  for (let solved = 0; solved < 6; solved++) {
    const { id, key } = await peek(db, await problems.next(student, { skill: 'counters' }));
    await problems.answer(student, id, key);
  }
  return problems.next(student, { skill: 'counters' });
}

async function author({ services, db, clock }: Stage, { instructor, courseId }: Class) {
  const { id: exerciseId } = await services.drafts.create(instructor, COUNTERS);
  const refs = [`exercise:${exerciseId}`];
  await services.library.pin(instructor, refs);
  await services.sharing.share(instructor, refs[0], courseId);
  const [id, createdAt] = [exerciseId, clock.now()];
  await db.figure.create({ data: { id, type: 'image/png', bytes: Uint8Array.of(0, 255, 128), createdAt } });
  await db.personalToken.create({ data: { userId: instructor.id, name: 'Laptop', tokenHash: id, createdAt } });
  await services.savedMachines.save(instructor, 'Our slides', { preset: 'r10k' });
  return { exerciseId, setId: await services.exerciseSets.save(instructor, { title: 'Week 1', refs }) };
}

/** A link whose sending is paused, so that nothing ever calls its made-up addresses. */
async function linkToLms({ db, clock }: Stage, courseId: string, assignmentId: string, userId: string) {
  const [issuer, now] = ['https://lms.invalid', clock.now()];
  const addresses = { authorizeUrl: `${issuer}/authorize`, tokenUrl: `${issuer}/token`, keysUrl: `${issuer}/keys` };
  const platform = await db.ltiPlatform.create({
    data: { name: 'Sample LMS', issuer, clientId: courseId, ...addresses },
  });
  const link = { courseId, platformId: platform.id, contextId: 'one', title: 'ARCH 101', sendsGrades: false };
  await db.ltiCourse.create({ data: { ...link, launchedAt: now, nextRunAt: now, busyUntil: now } });
  await db.ltiLaunch.create({
    data: { id: courseId, nonce: courseId, platformId: platform.id, browser: '', expiresAt: now },
  });
  await db.ltiColumn.create({ data: { courseId, assignmentId, url: `${issuer}/column`, placed: true } });
  const failed = { score: 10, outOf: 10, failures: 1, dueAt: now, error: 'The LMS answered 503: Service Unavailable' };
  await db.ltiScore.create({ data: { courseId, assignmentId, userId, ...failed } });
  const [lmsIssuer, lmsSubject] = [`lti:${issuer}`, `subject-${userId}`];
  await db.identity.create({ data: { issuer: lmsIssuer, subject: lmsSubject, userId } });
  await db.member.updateMany({ where: { courseId, userId }, data: { lmsIssuer, lmsSubject } });
}

/**
 * Puts a row in every table: a course with two made-up students, their homework, a game, practice and an LMS.
 * Out of 10, 5 and 2, Ada has 10, 5 and 2. Bo earned nothing for the homework, was given 4, and has 2 for playing.
 */
export async function fillSampleSite(stage: Stage, teacher?: UserActor) {
  const { services, db } = stage;
  const course = await setUpClass(stage, services, teacher);
  const { instructor, courseId } = course;
  const [ada, bo] = [
    await course.enrol('Ada Sample', 'student', { studentId: '00123' }),
    await course.enrol('Bo Sample'),
  ];
  await db.user.update({ where: { id: ada.id }, data: { passwordHash: await hashPassword(SAMPLE_PASSWORD) } });
  await services.accounts.resetLink(ada.id);

  const assignmentId = await course.assign();
  const attemptId = await course.handIn(ada, assignmentId);
  await course.handIn(bo, assignmentId, 0);
  const openAttemptId = await services.attempts.begin(ada, assignmentId);
  await services.adjustments.override(instructor, assignmentId, bo.memberId, { points: 4, reason: 'Shown on paper' });
  await services.adjustments.extend(instructor, assignmentId, ada.memberId, { attempts: 1 });
  await services.adjustments.query(ada, assignmentId, { note: 'Does the second attempt count?' });
  const regradeId = await services.regrades.preview(instructor, assignmentId, {
    counts: 'best',
    items: [{ points: 20 }],
  });
  await services.regrades.settled();

  const goal = {
    title: 'Practise counters',
    published: true,
    kind: 'skills',
    skills: ['counters'],
    level: 1,
    points: 5,
  };
  const goalId = await services.assignments.create(instructor, courseId, goal);
  const problemId = await practise(stage, ada);
  const game = await playGame(stage, course, [ada, bo]);
  await linkToLms(stage, courseId, assignmentId, ada.id);
  await db.announcement.create({ data: { assignmentId, text: 'Ten minutes are left.', at: stage.clock.now() } });
  for (const { id: stepId } of await db.attemptStep.findMany({ where: { item: 0, attempt: { assignmentId } } })) {
    await db.staffMark.create({ data: { stepId } });
  }
  await db.drawnVariant.create({ data: { assignmentId, card: 0, deck: 'earlier', steps: '[]' } });
  const [startedAt, endedAt] = [new Date('2020-01-01T09:00:00Z'), new Date('2020-01-01T09:00:05Z')];
  await stage.outages.record({ cause: 'down', startedAt, endedAt });
  await db.heartbeat.create({ data: { processId: courseId, at: endedAt, stopped: true } });
  const ids = { assignmentId, attemptId, openAttemptId, regradeId, goalId, problemId };
  return { ...course, ...ids, ...(await author(stage, course)), ada, bo, game };
}
