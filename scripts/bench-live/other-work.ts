import { setTimeout as sleep } from 'node:timers/promises';
import type { ExerciseFile } from '@/questions';
import type { Context } from '@/server/context';
import { setUpBigClass } from '@/server/course/testing/big-class';
import { insertRows, providerOf } from '@/server/db/bulk';
import { LIVE_LIMITS } from '@/server/live/protocol';
import { Client, Host } from '@/server/live/testing/client';
import type { Services } from '@/server/services';
import { LIMITS } from '@/sim';
import { visitor } from '../lib/visitor';
import { classAnswers, EXERCISE, ROUNDS } from './answers';

const [ROSTER_ROWS, GRADEBOOK_ROWS, ATTEMPTS_EACH, REPORTED_PLAYERS] = [5000, 3400, 3, 1000];

const loopOf = (rounds: number): string => `li t0,${rounds}\nloop: addi t1,t1,3\naddi t0,t0,-1\nbnez t0,loop`;

const LONG_LOOP: ExerciseFile = {
  format: 1,
  title: 'A long loop',
  machine: { preset: 'r10k-brat' },
  program: loopOf(100),
  questions: [{ kind: 'next-cycle', cycle: 150 }],
};

/** Nearly as many cycles as an exercise may have, on the largest reorder buffer. */
const LONGEST_RUN: ExerciseFile = {
  format: 1,
  title: 'The longest run',
  machine: { preset: 'tomasulo-rob', rob: LIMITS.entries },
  program: loopOf(2400),
  questions: [{ kind: 'next-cycle', cycle: 4000 }],
};

const KEYSTROKES = 20;

export type Job = readonly [name: string, run: () => Promise<unknown>];

/** Stores what the heavy work needs, and returns that work as an instructor's browser would ask for it. */
export async function otherWork(context: Context, services: Services, url: string): Promise<Job[]> {
  const { courseId, instructor, marked, attempted } = await setUpBigClass(context, services, GRADEBOOK_ROWS);
  for (let at = 1; at <= 10; at++) await marked(`Homework ${at}`);
  const assignment = await attempted({ ...EXERCISE, questions: [{ kind: 'next-cycle', cycle: 3 }] }, ATTEMPTS_EACH);
  const emptyCourse = await services.courses.create(instructor, { title: 'Next term', timeZone: 'UTC' });
  const loop = await services.drafts.create(instructor, LONG_LOOP);
  const files = Array.from({ length: LIVE_LIMITS.questions / ROUNDS }, () => ({ title: 'Long', file: EXERCISE }));
  const game = await services.games.open(instructor, { files });
  await fillGame(context, game.id);
  const heavy = { title: 'Heavy', file: LONGEST_RUN };
  const longest = await services.games.open(instructor, { files: [{ ...heavy, watch: { from: 4000 } }, heavy] });

  const { cookie, request, act } = await visitor(url, services.sessions, instructor.id);
  const rows = Array.from({ length: ROSTER_ROWS }, (_, at) => `Student ${at},s${at}@example.edu,${100_000 + at}`);
  const roster = new Blob([['Name,Email,Student ID', ...rows].join('\n')]);

  async function regrade(): Promise<void> {
    await act(`/assignments/${assignment}/regrade`, 'previewRegrade', assignment, {
      counts: 'best',
      items: [{ points: 10 }],
    });
    const { id } = await context.db.regrade.findFirstOrThrow({ where: { assignmentId: assignment } });
    while ((await services.regrades.get(instructor, id)).status === 'running') await sleep(1000);
  }
  /** The editor runs the program in the browser, and saves it at each pause. */
  async function type(): Promise<void> {
    await request(`/exercises/${loop.id}`);
    for (let at = 0; at < KEYSTROKES; at++) {
      const file = { ...LONG_LOOP, program: loopOf(100 + at) };
      await act(`/exercises/${loop.id}`, 'saveDraft', { id: loop.id, revision: loop.revision + at }, file);
    }
  }

  async function playLongest(): Promise<void> {
    const host = await new Host(url, cookie, longest.id).open();
    const player = new Client(url, cookie);
    await player.join(longest.code, 'Player');
    await host.command({ type: 'add-bots', count: LIVE_LIMITS.bots });
    await host.move('start', 'step', 'advance');
    await host.until(({ answered }) => answered === LIVE_LIMITS.bots);
    await host.move('close', 'show-votes', 'reveal');
    const replies = [await host.command({ type: 'ask', like: 1, cycle: 4001, kind: 'next-cycle' })];
    await host.until(({ phase }) => phase === 'question');
    await host.move('finish');
    replies.push(await player.send('game:review', { question: 1, answer: {} }));
    for (const reply of replies) if (!reply.ok) throw new Error(reply.message);
    for (const { socket } of [host, player]) socket.disconnect();
  }

  return [
    ['editor', type],
    ['long loop', () => act('/games', 'hostGame', [`exercise:${loop.id}`])],
    [
      'roster',
      () => act(`/courses/${emptyCourse}/people/import`, 'importRoster', emptyCourse, roster, { apply: true }),
    ],
    ['gradebook', () => request(`/courses/${courseId}/gradebook`)],
    ['report', () => request(`/games/${game.id}`)],
    ['void', () => act(`/games/${game.id}`, 'voidQuestion', game.id, 0, true)],
    ['regrade', regrade],
    ['longest run', playLongest],
  ];
}

/** Makes a game a finished one, in which a hall answered every question. */
async function fillGame({ db, settings }: Context, gameId: string): Promise<void> {
  const [now, provider, answers] = [new Date(), providerOf(settings), classAnswers(REPORTED_PLAYERS)];
  const seats = [...Array(REPORTED_PLAYERS).keys()];
  const state = JSON.parse((await db.game.findUniqueOrThrow({ where: { id: gameId } })).state) as { order: number[] };
  const stamp = { gameId, revision: 1 };
  const seated = { ...stamp, status: 'playing', bot: false, joinedAt: now, seenAt: now };
  await db.gamePlayer.createMany({
    data: seats.map((seat) => ({ ...seated, seat, identity: `${seat}`, name: `P${seat}` })),
  });
  for (const question of state.order) {
    const sent = { ...stamp, question, ballot: 1, parts: 0, key: 'stored', answeredAt: now };
    const cellsOf = (seat: number): string => JSON.stringify(answers[question % ROUNDS]?.[seat]);
    await insertRows(
      db,
      provider,
      'GameAnswer',
      seats.map((seat) => ({ ...sent, seat, elapsed: seat, cells: cellsOf(seat) })),
    );
  }
  const progress = Object.fromEntries(state.order.map((question) => [question, { ballot: 1, spent: 0, marked: 1 }]));
  const over = { ...state, phase: 'podium', startedAt: +now, progress };
  await db.game.update({ where: { id: gameId }, data: { phase: 'podium', state: JSON.stringify(over) } });
}
