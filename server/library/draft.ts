import { z } from 'zod';
import { LIMITS, ScenarioError } from '@/sim';
import { type ExerciseFile, exerciseSchema, loadExercise, prepare, serve } from '@/questions';
import { parseStored } from '../db/stored-json';
import { parseInput, Refusal } from '../support/refusal';

const text = z.string().optional();

/** Only the outline that lists rely on. The rest may be wrong while its author is still typing. */
export const draftSchema = z.looseObject(
  {
    title: text,
    topic: text,
    teaches: text,
    intro: text,
    program: text,
    variants: z.looseObject({}).optional(),
    level: z.number().optional(),
    machine: z.looseObject({ preset: z.string() }).optional(),
    questions: z.array(z.looseObject({ kind: z.string() })).optional(),
  },
  { error: 'That is not an exercise.' },
);

/** How many drafts to read at a time, since each may have a megabyte. */
export const DRAFTS_AT_ONCE = 10;

/** A draft as it is stored. */
export function draftText(value: unknown): string {
  parseInput(draftSchema, value);
  const json = JSON.stringify(value);
  if (Buffer.byteLength(json) > LIMITS.scenarioBytes) {
    throw new Refusal('too-large', 'The exercise is past the limit of 1 MB. Shorten it.');
  }
  return json;
}

/** Only checks what it reads, since parsing would put the keys in another order. */
export function parseDraft(stored: string): ExerciseFile {
  const schema = z.custom<ExerciseFile>((value) => draftSchema.safeParse(value).success, 'It is not an exercise.');
  return parseStored(schema, stored, 'exercise');
}

export function titleOf(file: Pick<ExerciseFile, 'title'>): string {
  return file.title?.replace(/\p{Cc}/gu, ' ').trim() || 'Untitled exercise';
}

export function copyTitle(file: ExerciseFile): string {
  const suffix = ' (copy)';
  const longest = exerciseSchema.shape.title.unwrap().maxLength ?? Infinity;
  return titleOf(file).slice(0, longest - suffix.length) + suffix;
}

/** Runs `work`, and turns a fault in the exercise into a refusal that starts with `subject` and names the place. */
export function refusingFaults<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const { position, within, message } = error.problems[0];
    const inFile = position && `, line ${position.line}, column ${position.column}`;
    throw new Refusal('invalid', `${subject}${inFile ?? (within ? `, line ${within.line}` : '')}: ${message}`);
  }
}

/** The exercise, once each of its questions is known to build. */
export function checked(file: ExerciseFile): ExerciseFile {
  return refusingFaults(`“${titleOf(file)}”`, () => {
    const valid = loadExercise(file);
    for (const step of serve(valid, 0)) prepare(step);
    return valid;
  });
}
