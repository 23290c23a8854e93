import { expect, test, vi } from 'vitest';
import { range } from '@/sim/model/spelling';
import { MOST_ITEMS } from '../assignments/assignment-input';
import { markHandedIn } from '../grading/first-marking';
import { DAY, scene } from '../testing/scene';
import { drawAhead } from './draw-ahead';
import { deckOf } from './papers';

test('variants that one process has drawn are not drawn by another, and are dropped after the opening', async () => {
  const { context, clock, db, enrol, assign } = await scene();
  await enrol();
  const id = await assign({ opensAt: '2027-01-11T11:10', dueAt: '2027-01-14T11:00' });
  await drawAhead(context, () => false);
  const stored = await db.drawnVariant.findMany({ orderBy: { card: 'asc' } });
  expect(stored.map(({ card }) => card)).toEqual([0, 1]);

  // Other decks push this one out of memory, which is then as another process's is.
  const item = await db.assignmentItem.findFirst();
  for (const other of range(MOST_ITEMS)) deckOf({ id: `other-${other}`, variants: true }, item);
  const run = vi.spyOn(context.pool, 'run');
  await drawAhead(context, () => false);
  const dealt = await deckOf({ id, variants: true }, item).deal(context, 1);
  expect(dealt).toMatchObject(JSON.parse(stored[1].steps));
  expect(run.mock.calls.map(([{ name }]) => name)).not.toContain('course/draw');
  clock.advance(DAY);
  await drawAhead(context, () => false);
  expect(await db.drawnVariant.count()).toBe(0);
});

test('deleting a course while its variants are being drawn is no fault', async () => {
  const { context, db, assign } = await scene();
  await assign({ opensAt: '2027-01-11T11:10', dueAt: '2027-01-14T11:00' });
  const run = context.pool.run.bind(context.pool);
  vi.spyOn(context.pool, 'run').mockImplementation((...job) => db.course.deleteMany().then(() => run(...job)));
  const logged = vi.spyOn(context.log, 'error');
  await drawAhead(context, () => false);
  expect([await db.assignment.count(), await db.drawnVariant.count()]).toEqual([0, 0]);
  expect(logged).not.toHaveBeenCalled();
});

test('a crowd has its marks before its misconceptions, which a later sweep finds', async () => {
  const { context, services, db, enrol, assign, keys, save } = await scene();
  const assignment = await assign({ variants: false });
  let mistake;
  for (let seat = 0; seat < 11; seat++) {
    const student = await enrol();
    const id = await services.attempts.begin(student, assignment);
    const [first] = await keys(id);
    [mistake] = first.prepared.mistakes();
    await save(student, id, first.id, mistake.answer, true);
  }
  await db.attempt.updateMany({ data: { submittedAt: context.clock.now(), marked: false } });
  const named = () => db.attemptStep.count({ where: { misconception: mistake.misconception.id } });
  await markHandedIn(context, assignment);
  const marks = await db.mark.findMany();
  expect([marks.length, await named()]).toEqual([11, 0]);
  await services.submissions.sweep();
  expect([await db.mark.findMany(), await named()]).toEqual([marks, 11]);
});

test('an assignment that cannot be drawn or handed in holds up no other', async () => {
  const { context, services, clock, db, student, assign } = await scene();
  const rules = { opensAt: '2027-01-11T11:00', dueAt: '2027-01-11T12:00' };
  const both = [await assign(rules), await assign(rules)];
  const [damaged, sound] = both.toSorted();
  await db.assignmentItem.updateMany({ where: { assignmentId: damaged }, data: { file: 'damaged' } });
  await drawAhead(context, () => false);
  expect(await db.drawnVariant.findMany()).toMatchObject([{ assignmentId: sound }]);

  const { file } = await db.assignmentItem.findFirst({ where: { assignmentId: sound } });
  await db.assignmentItem.updateMany({ data: { file, versionId: 'mended' } });
  for (const id of both) await services.attempts.begin(student, id);
  await db.assignment.update({ where: { id: damaged }, data: { late: 'damaged' } });
  clock.advance(DAY);
  await services.submissions.sweep();
  expect(await db.mark.findMany()).toMatchObject([{ assignmentId: sound }]);
});
