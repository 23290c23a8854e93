import { describe, expect, test } from 'vitest';
import { type Actor, STRANGER } from '../account/actor';
import { DAY, scene, TOMORROW } from '../course/testing/scene';
import { createUser } from '../testing/context';
import { misconceptionOf } from './worked-problem';
import { findSkill } from './skills';
import { peek } from './testing/keys';

const GUEST: Actor = { kind: 'guest', id: 'guest-one' };
const OTHER: Actor = { kind: 'guest', id: 'guest-two' };

async function practice() {
  const setting = await scene();
  const { db, clock, services } = setting;
  const { problems, progress } = services;
  const open = async (actor: Actor, request: object = { skill: 'counters' }) =>
    peek(db, await problems.next(actor, request));

  async function solve(actor: Actor, count = 1, right = true, request?: object) {
    for (let left = count; left > 0; left--) {
      const { id, key } = await open(actor, request);
      clock.advance(1000);
      await problems.answer(actor, id, right ? key : {});
    }
  }

  const card = async (actor: Actor, skill = 'counters') => (await progress.skillPage(actor, skill)).skill;
  return { ...setting, problems, progress, open, solve, card };
}

describe('a problem', () => {
  test('comes back until it is answered, even when asked for twice at once', async () => {
    const { problems, open, solve } = await practice();
    const [first, second] = await Promise.all([open(GUEST), open(GUEST)]);
    expect(second.id).toBe(first.id);
    await solve(GUEST);
    expect(await problems.next(GUEST, { skill: 'counters' })).not.toBe(first.id);
  });

  test('shows no key before the answer, and gives hints a step at a time', async () => {
    const { problems, open } = await practice();
    const { id, prepared, key } = await open(GUEST);
    expect(await problems.view(GUEST, id)).toMatchObject({ question: prepared.question, hints: [], result: null });
    await expect(problems.retry(GUEST, id, key)).rejects.toMatchObject({ code: 'conflict' });
    expect(await problems.hint(GUEST, id, 3)).toEqual(prepared.hints().slice(0, 1));
    expect(await problems.hint(GUEST, id, 1)).toHaveLength(1);
    expect((await problems.view(GUEST, id)).hints).toHaveLength(1);
    expect((await problems.answer(GUEST, id, key)).result).toMatchObject({ ratingChange: 60, grade: { score: 1 } });
  });

  test('is rated on its first answer alone, however often one is sent', async () => {
    const { problems, open, card } = await practice();
    const { id, key } = await open(GUEST);
    await Promise.all([problems.answer(GUEST, id, {}), problems.answer(GUEST, id, {})]);
    expect((await problems.answer(GUEST, id, key)).result).toMatchObject({ answer: {}, ratingChange: -120 });
    expect((await problems.retry(GUEST, id, key)).score).toBe(1);
    expect(await card(GUEST)).toMatchObject({ answers: 1, rating: 680 });
  });

  test('belongs to its learner, and bad input is refused', async () => {
    const { problems, open } = await practice();
    const { id } = await open(GUEST, { skill: 'counters', timeZone: 'Mars/Olympus' });
    for (const call of [
      () => problems.view(OTHER, id),
      () => problems.hint(OTHER, id, 1),
      () => problems.answer(OTHER, id, {}),
    ]) {
      await expect(call()).rejects.toMatchObject({ code: 'not-found' });
    }
    await expect(problems.next(STRANGER, {})).rejects.toMatchObject({ code: 'signed-out' });
    await expect(problems.next(GUEST, { skill: 'constructor' })).rejects.toMatchObject({ code: 'not-found' });
    await expect(problems.answer(GUEST, id, { cell: 7 })).rejects.toMatchObject({ code: 'invalid' });
    await expect(problems.hint(GUEST, id, 4)).rejects.toMatchObject({ code: 'invalid' });
  });

  test('is aimed at the misconception just diagnosed, which is then mended', async () => {
    const { problems, progress, open } = await practice();
    const first = await open(GUEST, { skill: 'counters', aim: 'counter-only-on-misprediction' });
    const { answer, misconception } = first.prepared.mistakes().find((each) => each.misconception.id === first.aim)!;
    await problems.answer(GUEST, first.id, answer);
    const [made] = (await progress.overview(GUEST)).mistakes;
    expect(made).toMatchObject({ misconception, times: 1, skill: 'counters', mended: false });
    const second = await open(GUEST);
    expect(second.prepared.mistakes().map((each) => each.misconception)).toContainEqual(misconception);
    await problems.answer(GUEST, second.id, second.key);
    expect((await progress.overview(GUEST)).mistakes).toEqual([{ ...made, mended: true }]);
  });
});

test('the second hint is the skill’s rule, or the correction of the slip that is aimed at', async () => {
  const { problems, open } = await practice();
  const rule = async (actor: Actor, aim?: string) => {
    const { id } = await open(actor, { skill: 'r10k-commit', aim });
    await problems.hint(actor, id, 1);
    return (await problems.hint(actor, id, 2))[1];
  };
  expect(await rule(GUEST)).toBe(findSkill('r10k-commit').rule);
  expect(await rule(OTHER, 'frees-new-tag')).toBe(misconceptionOf('frees-new-tag')!.correction);
});

test('a mastered skill comes back for review the next day', async () => {
  const { clock, open, solve, card } = await practice();
  await solve(GUEST, 12);
  expect(await card(GUEST)).toMatchObject({ level: 3, due: false });
  clock.advance(DAY);
  expect(await open(GUEST, {})).toMatchObject({ skill: 'counters', reason: 'review' });
  await solve(GUEST);
  clock.advance(2 * DAY);
  expect(await card(GUEST)).toMatchObject({ due: false });
});

test('a duel is a race with no host, through five problems of its topic', async () => {
  const { db, services } = await practice();
  const code = await services.duels.open(GUEST, { topic: 'Caches' });
  const rounds = await db.gameQuestion.findMany({ where: { game: { code, hostId: null } } });
  expect(rounds).toHaveLength(5);
  expect(rounds.filter(({ round }) => !round.includes('"preset":"cache"'))).toEqual([]);
  await expect(services.duels.open(GUEST, { topic: 'chess' })).rejects.toMatchObject({ code: 'not-found' });
  await expect(services.duels.open(STRANGER, { topic: 'Caches' })).rejects.toMatchObject({ code: 'signed-out' });
});

test('the daily puzzle is the same for all, counts for the streak in the learner’s zone, and is not rated', async () => {
  const { db, clock, progress, open, solve } = await practice();
  const daily = { daily: true, timeZone: 'Pacific/Auckland' };
  const monday = await open(OTHER, daily);
  expect((await open(GUEST, daily)).served).toBe(monday.served);
  await solve(GUEST, 2, true, daily);
  clock.advance(DAY / 8);
  expect(await progress.overview(GUEST)).toMatchObject({ answered: 1, daily: { score: null }, streak: { length: 1 } });
  expect((await open(GUEST, daily)).served).not.toBe(monday.served);
  await solve(GUEST, 1, true, daily);
  expect(await progress.overview(GUEST)).toMatchObject({ daily: { score: 1 }, streak: { length: 2 } });
  expect(await db.skillStanding.count()).toBe(0);
});

describe('a guest’s progress', () => {
  test('merges into an account as if one person had done it all', async () => {
    const { progress, problems, student, open, solve, card } = await practice();
    await solve(student);
    await solve(GUEST, 2);
    await solve(OTHER, 3);
    const [own, unfinished] = [await open(student), await open(GUEST)];
    await progress.adoptGuest('guest-one', student.id);
    await progress.adoptGuest('guest-one', student.id);
    expect(await card(student)).toMatchObject({ answers: 3, level: 1 });
    expect((await card(student)).rating).toBeGreaterThan(980);
    expect(await card(OTHER)).toMatchObject({ answers: 3 });
    expect(await progress.overview(GUEST)).toMatchObject({ answered: 0 });
    expect((await open(student)).id).toBe(own.id);
    expect((await problems.answer(student, unfinished.id, unfinished.key)).skill.answers).toBe(4);
  });

  test('takes no level away from the account', async () => {
    const { progress, student, solve, card } = await practice();
    await solve(GUEST, 4, false);
    await solve(student, 2);
    await progress.adoptGuest('guest-one', student.id);
    expect(await card(student)).toMatchObject({ answers: 6, level: 1 });
  });
});

test('a user’s practice is exported and erased with them', async () => {
  const { db, services, student, solve } = await practice();
  const administrator = await createUser(db, 'administrator');
  await solve(student);
  await solve(GUEST);
  const { PracticeProblem, SkillStanding } = await services.personalData.export(administrator, student.id);
  expect([PracticeProblem, SkillStanding].map((rows) => rows?.length)).toEqual([1, 1]);
  await services.personalData.erase(administrator, student.id);
  expect([await db.learner.count(), await db.practiceProblem.count(), await db.skillStanding.count()]).toEqual([
    1, 1, 1,
  ]);
});

describe('in a course', () => {
  test('a level earns credit, which more practice never lowers, and staff see the class', async () => {
    const { services, instructor, courseId, student, solve, grades } = await practice();
    const goal = {
      title: 'Skills',
      published: true,
      kind: 'skills',
      skills: ['counters', 'gshare'],
      level: 1,
      points: 10,
    };
    await services.assignments.create(instructor, courseId, goal);
    await solve(student, 2);
    expect(await grades()).toEqual([5]);
    await solve(student, 4, false);
    expect(await grades()).toEqual([5]);
    const { students, areas } = await services.mastery.ofClass(instructor, courseId);
    const reached = areas.map(({ skills }) => Number(skills.some(({ id }) => id === 'counters')));
    expect(students).toMatchObject([{ reached }]);
    expect(areas.flatMap(({ skills }) => skills).find(({ id }) => id === 'counters')?.counts).toEqual([0, 1, 0, 0]);
    await expect(services.mastery.ofClass(student, courseId)).rejects.toMatchObject({ code: 'forbidden' });
  });

  test('problems have the course’s conventions and words, and an outsider’s do not', async () => {
    const { services, problems, instructor, courseId, student, open } = await practice();
    const machine = { preset: 'tomasulo', timing: { firstDispatch: 0 }, words: { stages: { result: 'Zápis' } } };
    await services.savedMachines.save(instructor, 'Ours', machine);
    const [saved] = await services.library.machines(instructor);
    const settings = await services.courses.settings(instructor, courseId);
    await services.courses.update(instructor, courseId, { ...settings, machines: [saved!.id] });
    const headings = ({ prepared }) => prepared.question.tables[0].columns.map(({ label }) => label);

    const own = await open(student, { skill: 'tomasulo-timing', courseId });
    expect(headings(own)).toContain('Zápis');
    expect(own.key['timing.i2.dispatch']).toBe('1');
    expect((await problems.view(student, own.id)).course).toBe('Architecture');
    expect(headings(await open(student, { skill: 'scoreboard-timing' }))).toContain('Zápis');

    const outsider = await open(GUEST, { skill: 'tomasulo-timing', courseId });
    expect(headings(outsider)).not.toContain('Zápis');
    expect(outsider.key['timing.i2.dispatch']).toBe('2');
  });

  test('an exam closes all of practice to its students', async () => {
    const { services, problems, progress, instructor, courseId, student, open } = await practice();
    const { id } = await open(student);
    await services.courses.setExam(instructor, courseId, { endsAt: TOMORROW });
    const calls = [
      () => problems.next(student, {}),
      () => problems.view(student, id),
      () => problems.hint(student, id, 1),
      () => problems.answer(student, id, {}),
      () => progress.overview(student),
      () => progress.skillPage(student, 'counters'),
      () => services.duels.open(student, { topic: 'counters' }),
    ];
    for (const call of calls) await expect(call()).rejects.toMatchObject({ code: 'closed' });
    expect((await progress.overview(instructor)).answered).toBe(0);
  });
});

test('an administrator can close practice to guests', async () => {
  const { db, services, problems } = await practice();
  await services.siteOptions.write(await createUser(db, 'administrator'), { practice: false });
  await expect(problems.next(GUEST, {})).rejects.toMatchObject({ code: 'signed-out' });
});
