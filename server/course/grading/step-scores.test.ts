import { expect, test, vi } from 'vitest';
import { loadExercise, serve } from '@/questions';
import { inlinePool } from '../../testing/inline-pool';
import { remembering, scorerOn } from './step-scores';

const log = { error: vi.fn() };
const scorer = scorerOn({ pool: inlinePool(), log });
const score = async (work) => (await scorer(work)).map((scored) => scored.score);

/** Five stages and no hazard take four cycles more than there are instructions. */
function cyclesOf(instructions, answer, machine = { preset: 'five-stage' }) {
  const file = loadExercise({
    machine: { preset: 'five-stage' },
    program: 'add x1, x2, x3\n'.repeat(instructions),
    questions: [{ kind: 'number', quantities: ['cycles'] }],
  });
  const [step] = serve(file, 0);
  const served = JSON.stringify({ ...step, scenario: { ...step.scenario, machine } });
  return { served, answer: JSON.stringify({ 'answer.cycles.value': String(answer) }), sent: true, marking: {} };
}

test('threads give each answer its own score, in order', async () => {
  const work = Array.from({ length: 200 }, (_, at) => cyclesOf(1 + (at % 7), 7));
  expect(await score(work)).toEqual(work.map((_, at) => (1 + (at % 7) + 4 === 7 ? 1 : 0)));
});

test('a question that the simulator refuses has no score, and spoils no other', async () => {
  expect(await score([cyclesOf(1, 5, { preset: 'withdrawn' }), cyclesOf(1, 5)])).toEqual([null, 1]);
});

test('an answer that breaks the marking is logged and left without a score, and spoils no other', async () => {
  expect(await score([{ ...cyclesOf(1, 5), served: '{' }, cyclesOf(2, 6)])).toEqual([null, 1]);
  expect(log.error).toHaveBeenCalledOnce();
});

test('the same answer to the same question under the same marking is scored once', async () => {
  const asked = vi.fn(scorer);
  const once = remembering(asked);
  const scores = async (work) => (await once(work)).map((scored) => scored.score);
  const unsent = { ...cyclesOf(1, 5), sent: false };
  expect(await scores([cyclesOf(1, 5), cyclesOf(1, 6), cyclesOf(1, 5)])).toEqual([1, 0, 1]);
  expect(await scores([cyclesOf(2, 6), cyclesOf(1, 6), unsent, cyclesOf(1, 5)])).toEqual([1, 0, null, 1]);
  expect(asked.mock.calls.map(([work]) => work.length)).toEqual([2, 2]);
});
