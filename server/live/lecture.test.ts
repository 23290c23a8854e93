import { expect, test } from 'vitest';
import { readyLectures } from '../library/lectures';
import { Services } from '../services';
import { createUser, testContext } from '../testing/context';
import { reportOf } from './report/report';
import { isQuestion } from './rules/round';
import { resultsOf } from './rules/scoring';
import { readRound } from './stored';
import { RENAMING, SOURCES } from './testing/exercises';
import { Table } from './testing/table';
import { lookAgain, recapOf } from './views/review';

const authored = (title, question, more = {}) => ({ title, file: { format: 1, questions: [question] }, ...more });
const POLL = { kind: 'choice', prompt: 'Tea?', options: [{ text: 'Gladly' }, { text: 'Later' }] };
const CONCEPT = { kind: 'choice', prompt: 'Which?', options: [{ text: 'RAW', right: true }, { text: 'WAR' }] };

function lecture(entries, settings = {}) {
  const table = new Table(settings, { entries });
  table.join('Ada', 'Bo');
  table.move('start');
  return table;
}

function pick(table, seat, text) {
  const { id } = table.player(seat).question.options.find((option) => option.text === text);
  table.send(seat, { ...table.message(seat, true), answer: { 'answer.choice.value': id } });
}

test('the host steps through slides and a run, forth and back, and only the host has the notes', () => {
  const table = lecture([
    { title: 'Welcome', slide: 'Hello', notes: 'Smile first' },
    { title: 'A chain', file: RENAMING, watch: { from: 1, to: 3 }, notes: 'Slowly now' },
    ...SOURCES,
  ]);
  expect(table.player(0)).toMatchObject({ phase: 'slide', slide: { text: 'Hello' }, turn: null, number: 0, total: 3 });
  expect(table.host).toMatchObject({ notes: 'Smile first', next: { title: 'Watch: A chain' }, upNext: 'slide' });
  expect(JSON.stringify([table.projector, table.player(0)])).not.toMatch(/Smile first|Slowly now/);
  const cycles = ['advance', 'step', 'back', 'back', 'advance', 'step', 'step'].map((move) => {
    table.move(move);
    return table.player(1).slide.run?.moment.cycle;
  });
  expect(cycles).toEqual([1, 2, 1, undefined, 1, 2, 3]);
  expect(table.host.moves).toEqual(['advance', 'back', 'finish']);
  table.move('advance');
  expect(table.player(0)).toMatchObject({ number: 1, slide: null, turn: { question: 2 } });
});

test('an item has its own timer and voting, and a race leaves the slides out', () => {
  const entries = [authored('One', CONCEPT, { seconds: 15, voting: 'twice' }), { title: 'Bye', slide: '' }];
  const table = lecture(entries, { seconds: 60 });
  expect(table.projector.timer).toMatchObject({ seconds: 15, deadline: table.now + 15_000 });
  table.move('close', 'show-votes');
  expect(table.host).toMatchObject({ discussing: true, moves: expect.arrayContaining(['revote']) });
  expect(lecture(entries, { mode: 'race' }).host.questions).toHaveLength(1);
});

test('a poll and a written answer count for taking part, earn nothing and end no streak; points weigh the rest', () => {
  const table = lecture([
    authored('One', CONCEPT),
    authored('Poll', POLL),
    authored('Essay', { kind: 'written', prompt: 'Why?', rubric: [{ text: 'Says why', points: 1 }] }),
    authored('Two', { ...CONCEPT, points: 3 }),
  ]);
  const next = () => table.move('close', 'reveal', 'advance');
  pick(table, 0, 'RAW');
  next();
  pick(table, 1, 'Later');
  next();
  table.send(1, { ...table.message(1, true), answer: { 'answer.written.text': 'A private thought' } });
  table.move('close', 'reveal');
  expect(JSON.stringify([table.projector, table.player(0)])).not.toContain('private thought');
  table.move('advance');
  pick(table, 0, 'RAW');
  pick(table, 1, 'RAW');
  next();
  expect(table.points()).toEqual([1000 + 3000 + 25, 3000]);
  expect(resultsOf(table.game)).toMatchObject([
    { asked: 4, answered: 2, score: 4, possible: 4 },
    { asked: 4, answered: 3, score: 3, possible: 4 },
  ]);
  expect(reportOf(table.game, new Map()).players[1].said).toEqual({ 1: 'Later', 2: 'A private thought' });
});

test('the host switches a question to one tap and back, and it starts afresh', () => {
  const table = lecture(SOURCES);
  table.answer(true);
  table.command({ type: 'set-form', question: 0, form: 'choice' });
  expect(table.player(0)).toMatchObject({
    number: 1,
    total: 3,
    answer: null,
    question: { options: expect.any(Array) },
  });
  table.command({ type: 'set-form', question: table.host.id, form: 'table' });
  expect(table.player(0).question.options).toBeUndefined();
  table.answer(null, true);
  table.move('close', 'reveal');
  expect(table.points()).toEqual([0, 1000]);
  expect(() => table.command({ type: 'set-form', question: table.host.id, form: 'choice' })).toThrow('no longer');
});

test('afterwards a player reviews what was asked', () => {
  const table = lecture(SOURCES);
  const { answer: key } = table.message(0, true);
  const [ada] = table.game.players;
  table.answer(false);
  table.move('close', 'reveal', 'advance');
  expect(() => recapOf(table.game, ada)).toThrow('when the game is over');
  table.move('finish');
  expect(recapOf(table.game, ada)).toMatchObject([{ number: 1, score: 0 }]);
  expect(lookAgain(table.game, ada, 0).solution.answers).toEqual(key);
  expect(() => lookAgain(table.game, ada, 1)).toThrow('not asked');
  expect(table.points()).toEqual([0, 0]);
});

/** A slide takes 45 seconds, a step of a run 12, a discussion a minute, and each reveal 40 seconds. */
function secondsOf(round) {
  if (!isQuestion(round)) return 'run' in round ? 12 * (1 + round.run.to - round.run.from) : 45;
  return (round.voting === 'twice' ? 2 * round.seconds + 60 : round.seconds) + 40;
}

test('each ready lecture can be hosted under its own name, and takes as long as it says', async () => {
  const context = await testContext();
  const { games } = new Services(context);
  const host = await createUser(context.db, 'instructor');
  expect(readyLectures().length).toBeGreaterThanOrEqual(8);
  for (const { ref, title, minutes } of readyLectures()) {
    const { id } = await games.host(host, [ref]);
    const rounds = (await context.db.gameQuestion.findMany({ where: { gameId: id } })).map(({ round }) =>
      readRound(round),
    );
    const length = rounds.reduce((sum, round) => sum + secondsOf(round), 0) / 60;
    expect.soft(Math.abs(length - minutes), `${title} takes ${length}`).toBeLessThan(1.5);
    expect.soft(Math.abs(minutes - 20), title).toBeLessThanOrEqual(3);
    expect((await games.card(host, id)).title).toBe(title);
  }
});
