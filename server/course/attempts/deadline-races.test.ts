import { expect, test } from 'vitest';
import { Heartbeat } from '../../outages/heartbeat';
import { Outages } from '../../outages/outages';
import { Services } from '../../services';
import { DAY, MINUTE, scene, TOMORROW } from '../testing/scene';
import { GRACE_MS } from './time-given';

const SECOND = 1_000;
/** It closes an hour after the test clock's start. */
const EXAM = { exam: true, dueAt: '2027-01-11T12:00' };

async function underWay(rules) {
  const made = await scene();
  const { context, services, clock, student, assign, keys } = made;
  const assignment = await assign(rules);
  const id = await services.attempts.begin(student, assignment);
  const [first] = await keys(id);
  let number = 0;
  const send = (cells, arrival = clock.now(), to = services, writer = 'page') =>
    to.attempts.save(student, id, { writer, edits: [{ number: ++number, step: first.id, cells }] }, arrival);
  async function outage(length) {
    const startedAt = clock.now();
    clock.advance(length);
    await context.outages.record({ cause: 'stalled', startedAt, endedAt: clock.now() });
  }
  return { ...made, assignment, id, first, send, outage };
}

async function startProcess(context) {
  const own = { ...context, outages: new Outages(context.db, context.clock), process: { leads: true } };
  const heartbeat = new Heartbeat({ ...own, settings: { ...own.settings, databaseUrl: 'postgresql://shared' } });
  await heartbeat.beat();
  return { heartbeat, services: new Services(own) };
}

test('a stall that begins in the grace lengthens it, even for a save that the sweep overtakes', async () => {
  const { clock, first, send, outage, grades } = await underWay(EXAM);
  clock.advance(60 * MINUTE + SECOND);
  await outage(10 * SECOND);
  const arrival = clock.now();
  clock.advance(GRACE_MS);
  expect(await grades()).toEqual([0]);
  expect(await send({ late: '1' })).toMatchObject({ ignored: 1 });
  expect(await send(first.cells, arrival)).toMatchObject({ ignored: 0, submitted: true });
  expect(await grades()).toEqual([5]);
});

test('an edit that the page held while the server was slow with the one before has its whole grace', async () => {
  const { clock, first, send, grades } = await underWay(EXAM);
  clock.advance(60 * MINUTE - 2 * SECOND);
  const arrival = clock.now();
  clock.advance(22 * SECOND);
  await grades();
  await send({}, arrival);
  clock.advance(GRACE_MS);
  expect(await send(first.cells)).toMatchObject({ ignored: 0 });
  clock.advance(1);
  expect(await send({ late: '1' })).toMatchObject({ ignored: 1 });
  expect(await grades()).toEqual([5]);
});

test('requests that are answered at once do not lengthen the grace', async () => {
  const { services, clock, student, id, first, send } = await underWay(EXAM);
  clock.advance(60 * MINUTE + GRACE_MS);
  await services.attempts.status(student, id);
  clock.advance(1);
  expect(await send(first.cells)).toMatchObject({ ignored: 1 });
});

test('a stall of one process over the end is given back once, and the other does not hand in meanwhile', async () => {
  const { context, clock, instructor, student, assignment, id, first, send, db } = await underWay(EXAM);
  const end = +clock.now() + 60 * MINUTE;
  clock.set(new Date(end - 2 * SECOND));
  const [well, stalled] = [await startProcess(context), await startProcess(context)];
  async function run(seconds, ...processes) {
    for (let second = 0; second < seconds; second++) {
      clock.advance(SECOND);
      for (const { heartbeat } of processes) await heartbeat.beat();
      for (const { services } of processes) await services.submissions.sweep();
    }
  }
  await run(10, well);
  const arrival = clock.now();
  await Promise.all([stalled, well].map(({ heartbeat }) => heartbeat.beat()));
  await run(1, stalled, well);
  for (const { services } of [well, stalled]) {
    // The other process may take a beat to see that the stall is over.
    const { endsAt, submitted } = await services.attempts.status(student, id);
    expect([submitted, endsAt - end >= 10 * SECOND, endsAt - end <= 11 * SECOND]).toEqual([false, true, true]);
  }
  await run(8, stalled, well);
  expect(await db.attempt.findFirst()).toMatchObject({ timedOut: true, points: 0 });
  expect(await send(first.cells, arrival, stalled.services)).toMatchObject({ ignored: 0 });
  await well.services.submissions.sweep();
  expect(await db.mark.findFirst()).toMatchObject({ points: 5 });
  const { outages, students } = await well.services.proctoring.board(instructor, assignment);
  expect(outages).toEqual([{ cause: 'stalled', at: end - 2 * SECOND, seconds: students[0].givenBackSeconds }]);
});

test('a first look that an outage put off does not take back the time given', async () => {
  const { services, clock, student, id, outage } = await underWay(EXAM);
  const end = +clock.now() + 60 * MINUTE;
  await outage(MINUTE);
  expect(await services.attempts.view(student, id)).toMatchObject({ endsAt: end + MINUTE, givenBackSeconds: 60 });
});

test('a reopened attempt keeps the time given back when its student returns after the close', async () => {
  const { services, clock, instructor, student, assignment, id, outage } = await underWay(EXAM);
  await services.attempts.submit(student, id);
  clock.advance(55 * MINUTE);
  await services.adjustments.reopen(instructor, assignment, student.memberId);
  await outage(10 * MINUTE);
  const { endsAt, now } = await services.attempts.view(student, id);
  expect(endsAt - now).toBe(5 * MINUTE);
});

test('a save from one tab that is committed after a late one from another does not make it on time', async () => {
  const { services, clock, student, id, first, send, grades } = await underWay({
    dueAt: TOMORROW,
    late: [{ days: 1, percent: 50 }],
  });
  const [[cell, text], ...rest] = Object.entries(first.cells);
  clock.advance(DAY);
  const onTime = clock.now();
  clock.advance(MINUTE);
  await send(Object.fromEntries(rest), clock.now(), services, 'second-tab');
  await send({ [cell]: text }, onTime);
  await services.attempts.submit(student, id);
  expect(await grades()).toEqual([2.5]);
});

test('a damaged attempt fails no save that shares its commit', async () => {
  const { services, db, enrol, assignment, first, send } = await underWay(EXAM);
  const wei = await enrol('Wei Li');
  const id = await services.attempts.begin(wei, assignment);
  await db.attempt.update({ where: { id }, data: { writers: 'damaged' } });
  await send({});
  const both = await Promise.allSettled([
    services.attempts.save(wei, id, { writer: 'w', edits: [] }),
    send(first.cells),
  ]);
  expect(both.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});
