import { type ScenarioFile, scenarioOf } from '@/sim';
import type { ExerciseFile, QuestionSpec, Variants } from './file';
import { Lesson } from './lesson';
import { Random } from './random';
import { unlessRefused } from './refuse';
import { Run } from './run';
import { isAsked, selectCells } from './select';
import type { Served } from './served';
import { vary } from './vary';
import { withNames } from './words';

/** When variants keep losing the exercise's point, the changes that are likeliest to lose it are given up in turn. */
const ROUNDS: readonly { readonly tries: number; readonly without: readonly (keyof Variants)[] }[] = [
  { tries: 12, without: [] },
  { tries: 6, without: ['order'] },
  { tries: 4, without: ['order', 'latency'] },
  { tries: 2, without: ['order', 'latency', 'values', 'constants', 'addresses'] },
];

/** The steps that a student with this seed gets. Every seed gives as many, and seed 0 gives the exercise as written. */
export function serve(file: ExerciseFile, seed: number): Served[] {
  const original = lessonOf(file);
  if (seed === 0 || !(file.variants || file.questions?.some(isDrawn))) return stepsOf(original, file.intro);
  const random = new Random(seed);
  for (const { tries, without } of ROUNDS) {
    const variants = { ...file.variants, ...Object.fromEntries(without.map((key) => [key, undefined])) };
    for (let left = tries; left > 0; left--) {
      const steps = unlessRefused(() => variantOf(original, variants, random, file.intro));
      if (steps) return steps;
    }
  }
  return stepsOf(original, file.intro);
}

/** The exercise as written. */
export function lessonOf(file: ExerciseFile): Lesson {
  // The known answer stays out of what is served.
  const { expect, ...scenario } = scenarioOf(file);
  const run = new Run(scenario);
  return new Lesson(run, file.questions?.length ? file.questions : [defaultQuestion(run)]);
}

/** A question about a cycle that nobody planned to ask. */
export function askAbout(
  scenario: ScenarioFile,
  cycle: number,
  { kind = 'next-cycle', half, ask }: { kind?: 'next-cycle' | 'events'; half?: 'start' | 'end'; ask?: string[] } = {},
): Served {
  const spec = kind === 'events' ? { kind, cycle } : { kind, cycle, half, ask };
  return { ...stepsOf(lessonOf({ ...scenario, questions: [spec] }))[0]!, last: false };
}

function defaultQuestion(run: Run): QuestionSpec {
  if (selectCells(run.frame(0).tables, {}).some(isAsked)) return { kind: 'next-cycle' };
  return run.machine.timingHeadings().length > 0 ? { kind: 'timing' } : { kind: 'number' };
}

/** Whether a question leaves something to the seed, even in an exercise with no variants. */
function isDrawn(spec: QuestionSpec): boolean {
  return spec.kind === 'find-error' || (spec.kind === 'number' && spec.values !== undefined);
}

function variantOf(original: Lesson, variants: Variants, random: Random, intro?: string): Served[] | undefined {
  const { file, workload } = original.run.scenario;
  const { scenario, names } = vary(file, workload.program, variants, random);
  const run = scenario === file ? original.run : new Run(scenario);
  if (!original.keepsFeatures(run)) return undefined;
  const variant = new Lesson(run, original.carriedTo(run, names), random);
  return original.isMatchedBy(variant) ? stepsOf(variant, intro && withNames(intro, names)) : undefined;
}

function stepsOf({ run, steps }: Lesson, intro?: string): Served[] {
  const served = steps.map((step, at) => ({
    scenario: run.scenario.file,
    ...step,
    intro,
    last: at === steps.length - 1,
  }));
  // Exactly what a database would give back.
  return JSON.parse(JSON.stringify(served));
}
