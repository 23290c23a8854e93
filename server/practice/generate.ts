import { type ExerciseFile, type QuestionSpec, withConventions } from '../exercise';
import { planOf, sheetOf } from '../exercise/kinds';
import { Marker } from '../exercise/marker';
import { Random } from '../exercise/random';
import { unlessRefused } from '../exercise/refuse';
import { Run } from '../exercise/run';
import type { Level } from './rating';
import { at, type Draft, type Skill } from './skill';

type Machine = ExerciseFile['machine'];

/** The tests hold every generator to one good draft in four or better, so this many never all fail. */
const MOST_DRAFTS = 400;
/** After this many drafts an aim, and then a course's conventions, are taken to be out of this skill's reach. */
const DRAFTS_FOR_A_WISH = 16;
const STEPS_TRIED = 3;

export interface Wishes {
  /** A misconception that should give a wrong answer. */
  readonly aim?: string;
  /** A course's machine, whose conventions and words the problem should have. */
  readonly course?: Machine;
}

export interface Problem {
  readonly file: ExerciseFile;
  /** The misconceptions that would give a wrong answer. */
  readonly traps: readonly string[];
  /** How many drafts it took. */
  readonly drafts: number;
}

/** The most cells that a right answer alters: few enough to tap in on a phone. */
export function mostChanges(level: Level): number {
  return at(level, 12, 16, 24);
}

/** A problem that the simulator has confirmed. The same arguments always give the same one. */
export function generate(skill: Skill, level: Level, seed: number, wishes: Wishes = {}): Problem {
  const random = new Random(seed);
  for (let drafts = 1; drafts <= MOST_DRAFTS; drafts++) {
    const { aim, course } = stillWished(wishes, drafts);
    const draft = skill.draft(random, level);
    const wanted = aim ? [aim] : skill.misconceptions;
    const found = confirm(course ? inCourse(draft, course) : draft, level, wanted, random);
    if (!found) continue;
    const about = { title: skill.title, topic: skill.id, level, teaches: skill.summary };
    return { file: JSON.parse(JSON.stringify({ ...about, ...found.file })), traps: found.traps, drafts };
  }
  throw new Error(`No draft of ${skill.id} at level ${level} was confirmed for seed ${seed}.`);
}

function stillWished({ aim, course }: Wishes, drafts: number): Wishes {
  const round = Math.floor((drafts - 1) / DRAFTS_FOR_A_WISH);
  if (round === 0) return { aim, course };
  if (round === 1) return { course };
  // Under no preset's name, only the course's words are taken.
  return round === 2 && course ? { course: { ...course, preset: '' } } : {};
}

function inCourse(draft: Draft, course: Machine): Draft {
  const adapted = unlessRefused(() => withConventions({ ...draft.scenario, questions: [draft.question] }, course));
  return { ...draft, scenario: { ...draft.scenario, machine: adapted?.machine ?? draft.scenario.machine } };
}

function confirm(
  draft: Draft,
  level: Level,
  wanted: readonly string[],
  random: Random,
): Omit<Problem, 'drafts'> | undefined {
  const run = new Run(draft.scenario);
  if (draft.holds && !draft.holds(run)) return undefined;
  for (const question of placings(draft, run, random)) {
    const marker = unlessRefused(() => new Marker(sheetOf(planOf(question, run)[0]!, run)));
    if (!marker || marker.changes === 0 || marker.changes > mostChanges(level)) continue;
    const traps = marker.mistakes().map(({ misconception }) => misconception.id);
    if (wanted.length > 0 && !wanted.some((id) => traps.includes(id))) continue;
    return { file: { ...draft.scenario, questions: [question] }, traps };
  }
  return undefined;
}

/** A question about a step goes on a few of those that have the sign. One about the whole run needs just one such. */
function placings({ question, sign }: Draft, run: Run, random: Random): QuestionSpec[] {
  if (!sign) return [question];
  const steps = run.steps.filter((index) => sign(run.beat(index).events));
  if (question.kind !== 'next-cycle' && question.kind !== 'events' && question.kind !== 'recovery') {
    return steps.length > 0 ? [question] : [];
  }
  const allowed = steps.map((index) => run.when(index)).filter(({ cycle }) => cycle === (question.cycle ?? cycle));
  return random
    .shuffled(allowed)
    .slice(0, STEPS_TRIED)
    .map((when) => ({ ...question, ...when }));
}
