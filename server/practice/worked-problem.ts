import {
  type Answer,
  type Grade,
  MISCONCEPTIONS,
  prepare,
  type PreparedQuestion,
  type Question,
  type Solution,
  type Step,
} from '@/questions';
import { Run } from '@/questions/run';
import { stepAt } from '@/questions/run/moments';
import { type ScenarioFile, unpinMachine } from '@/sim';
import type { Misconception } from '@/sim/model/machine';
import type { PracticeProblem } from '../db/database';
import { findSkill } from './skills';
import { stepOf } from './store';

export interface Marked {
  readonly answer: Answer;
  readonly grade: Grade;
  readonly solution: Solution;
  /** For the sandbox. Null for a piece of arithmetic, which has no run. */
  readonly run: { readonly scenario: ScenarioFile; readonly frame: number } | null;
}

export interface WorkedProblem {
  readonly question: Question;
  /** Those that were asked for. */
  readonly hints: readonly string[];
  readonly marked: Marked | null;
}

export interface ProblemToWork extends Pick<PracticeProblem, 'skill' | 'aim' | 'served' | 'hints'> {
  readonly answer: Answer | null;
}

/** All of a problem's page that needs the simulator. */
export function workOut(problem: ProblemToWork): WorkedProblem {
  const { answer, hints } = problem;
  const step = stepOf(problem);
  const prepared = prepare(step);
  return {
    question: prepared.question,
    hints: hints > 0 ? hintsOf(problem, prepared).slice(0, hints) : [],
    marked: answer && { answer, grade: prepared.grade(answer), solution: prepared.solution, run: runOf(step) },
  };
}

export function misconceptionOf(id: string | null): Misconception | null {
  return MISCONCEPTIONS.find((each) => each.id === id) ?? null;
}

/** Many rules are at work in one cycle, so the hint names the one that the problem was made for. */
export function hintsOf(
  { skill, aim }: Pick<PracticeProblem, 'skill' | 'aim'>,
  prepared: PreparedQuestion,
): readonly string[] {
  const { rule: own, misconceptions } = findSkill(skill);
  const shows = (id: string): boolean => prepared.mistakes().some(({ misconception }) => misconception.id === id);
  const rule =
    misconceptionOf(aim)?.correction ?? own ?? misconceptionOf(misconceptions.find(shows) ?? null)?.correction;
  return rule ? prepared.hints().with(1, rule) : prepared.hints();
}

function runOf({ scenario, ask }: Step): Marked['run'] {
  if (!scenario || (ask.kind === 'number' && ask.formula)) return null;
  return {
    scenario: { ...scenario, machine: unpinMachine(scenario.machine) },
    frame: 'cycle' in ask ? stepAt(new Run(scenario), ask) : 0,
  };
}
