import { z } from 'zod';
import { parseWith, type Problem, ScenarioError } from '@/sim';
import { type ScenarioFile, scenarioOf, scenarioSchema } from '@/sim/scenario/file';
import { type Actor, requireInstructor } from '../account/actor';
import type { Context } from '../context';
import { answerSchema, loadExercise, prepare, serve, type Suggestion, suggestCycles } from '../exercise';
import type { Grade, Question, Solution } from '../exercise/question';
import type { Served } from '../exercise/served';
import { parseInput, Refusal } from '../refusal';
import { draftText, refusingFaults } from './draft';
import { checkMachine, type MachineSettings } from './machines';
import { idSchema } from './refs';

const trialSchema = z.object({
  file: z.unknown(),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31),
  step: z.int().min(0),
});

const nameSchema = z
  .string()
  .trim()
  .min(1, 'Give the machine a name.')
  .max(100, 'A name has at most 100 characters.')
  .regex(/^\P{Cc}*$/u, 'A name is one line of text.');

/** What the editor shows beside an exercise's questions. */
export interface Review {
  readonly problems: readonly Problem[];
  /** What each step is called, and which question it comes from. */
  readonly steps: readonly { readonly question: number; readonly title: string }[];
  /** The cycles in which most misconceptions would show. */
  readonly suggestions: readonly Suggestion[];
}

export type TrialStep = z.infer<typeof trialSchema>;

export interface Trial {
  readonly steps: number;
  readonly question: Question;
}

/** What helps an instructor to write an exercise. It works on the file that is sent, saved or not. */
export class Authoring {
  constructor(private readonly context: Context) {}

  review(actor: Actor, file: unknown): Review {
    requireInstructor(actor);
    draftText(file);
    let suggestions: Review['suggestions'] = [];
    try {
      suggestions = suggestCycles(parseWith(scenarioSchema, scenarioOf(file as ScenarioFile)));
      const steps = serve(loadExercise(file), 0).map((step) => ({
        question: step.question,
        title: prepare(step).question.title,
      }));
      return { problems: [], steps, suggestions };
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      return { problems: error.problems, steps: [], suggestions };
    }
  }

  /** One step exactly as a student with this seed gets it. */
  trial(actor: Actor, which: TrialStep): Trial {
    return withStep(actor, which, (served, steps) => ({ steps, question: prepare(served).question }));
  }

  grade(actor: Actor, which: TrialStep, answer: unknown): { solution: Solution; grade: Grade } {
    return withStep(actor, which, (served) => {
      const prepared = prepare(served);
      return { solution: prepared.solution, grade: prepared.grade(parseInput(answerSchema, answer)) };
    });
  }

  /** Replaces the instructor's machine of the same name. */
  async saveMachine(actor: Actor, name: string, machine: MachineSettings): Promise<void> {
    const key = { userId: requireInstructor(actor).id, name: parseInput(nameSchema, name) };
    const settings = JSON.stringify(refusingFaults('The machine', () => checkMachine(machine)));
    await this.context.db.savedMachine.upsert({
      where: { userId_name: key },
      create: { ...key, settings },
      update: { settings },
    });
  }

  async removeMachine(actor: Actor, id: string): Promise<void> {
    const where = { userId: requireInstructor(actor).id, id: parseInput(idSchema, id) };
    const { count } = await this.context.db.savedMachine.deleteMany({ where });
    if (count === 0) throw new Refusal('not-found', 'There is no such machine of yours.');
  }
}

function withStep<Result>(actor: Actor, which: TrialStep, work: (served: Served, steps: number) => Result): Result {
  requireInstructor(actor);
  const { file, seed, step } = parseInput(trialSchema, which);
  draftText(file);
  return refusingFaults('The exercise', () => {
    const steps = serve(loadExercise(file), seed);
    const served = steps[step];
    if (!served) throw new Refusal('invalid', `The exercise has ${steps.length} steps.`);
    return work(served, steps.length);
  });
}
