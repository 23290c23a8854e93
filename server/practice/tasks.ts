import { type Answer, type Grade, prepare, serve, type Step } from '@/questions';
import type { ExerciseFile } from '@/questions/file';
import { Random } from '@/questions/random';
import type { PracticeProblem } from '../db/database';
import { defineTask } from '../support/pool/task';
import type { Choice } from './choice';
import type { CourseMachine } from './gate';
import { generate, generateAimed } from './generate';
import type { Level } from './rating';
import { findSkill } from './skills';
import { workOut } from './worked-problem';

export const makeDuel = defineTask({
  name: 'practice/make-duel',
  label: 'Making this duel',
  seconds: 30,
  run: (problems: readonly { skill: string; level: Level; seed: number }[]): ExerciseFile[] =>
    problems.map(({ skill, level, seed }) => generate(findSkill(skill), level, seed).file),
});

export const makeProblem = defineTask({
  name: 'practice/make-problem',
  label: 'Making this problem',
  urgent: true,
  seconds: 30,
  run: ({ choice, seed, machines }: { choice: Choice; seed: number; machines: readonly CourseMachine[] }) =>
    made(choice, seed, machines),
});

type Made = Pick<PracticeProblem, 'skill' | 'level' | 'reason' | 'aim' | 'course' | 'served'>;

/** Conventions belong to one preset, and words to any. */
function made({ skill: id, level, reason, aim }: Choice, seed: number, machines: readonly CourseMachine[]): Made {
  const skill = findSkill(id);
  const { preset } = skill.draft(new Random(seed), level).scenario.machine;
  const course =
    machines.find(({ machine }) => machine.preset === preset) ?? machines.find(({ machine }) => machine.words);
  const { file, traps, level: served } = generateAimed(skill, level, seed, { aim, course: course?.machine });
  const missed = aim !== undefined && !traps.includes(aim);
  return {
    skill: id,
    level: served,
    reason: missed ? 'building' : reason,
    aim: missed ? null : (aim ?? null),
    course: course?.title ?? null,
    served: JSON.stringify(serve(file, 0)[0]),
  };
}

export const showProblem = defineTask({
  name: 'practice/show-problem',
  label: 'Showing this problem',
  urgent: true,
  seconds: 30,
  run: workOut,
});

export const markAnswer = defineTask({
  name: 'practice/mark',
  label: 'Marking this answer',
  urgent: true,
  seconds: 10,
  run: ({ step, answer }: { step: Step; answer: Answer }): Grade => prepare(step).grade(answer),
});
