import { z } from 'zod';
import type { AttemptStep } from '../db/database';
import type { Answer } from '../exercise/question';
import { id } from './input';

/** One change to one answer. Only the cells that changed are sent, so two devices never undo each other's work. */
export const editSchema = z.object({
  /** Rises with each edit that one page makes. */
  number: z.int().min(1),
  step: id,
  /** Null puts a cell back as it was shown. */
  cells: z.record(z.string().max(200), z.string().nullable()),
  confirm: z.boolean().optional(),
});
export type Edit = z.infer<typeof editSchema>;

export const saveSchema = z.object({ writer: id, edits: z.array(editSchema).max(1_000) });

export const STEP_ORDER = [{ item: 'asc' as const }, { question: 'asc' as const }];

type Place = Pick<AttemptStep, 'item' | 'question' | 'confirmed'>;

/** `hidden` until the step before it is confirmed, and `fixed` once the step after it, which shows its key, is open. */
export type StepState = 'hidden' | 'open' | 'fixed';

export function stateOf(step: Place, steps: readonly Place[]): StepState {
  const exercise = steps.filter(({ item }) => item === step.item);
  if (exercise.some(({ question, confirmed }) => question < step.question && !confirmed)) return 'hidden';
  return step.confirmed && exercise.some(({ question }) => question > step.question) ? 'fixed' : 'open';
}

export function applyCells(answer: Answer, cells: Edit['cells']): Answer {
  return Object.fromEntries(
    Object.entries({ ...answer, ...cells }).filter((entry): entry is [string, string] => entry[1] !== null),
  );
}

/** The step after an edit. Confirming an answer that stands does not change its time, so it cannot make it late. */
export function edited<Step extends Pick<AttemptStep, 'answer' | 'changedAt' | 'confirmed'>>(
  step: Step,
  edit: Edit,
  now: Date,
): Step {
  const answer = JSON.stringify(applyCells(JSON.parse(step.answer), edit.cells));
  const changed = answer !== step.answer;
  const confirmed = edit.confirm === true || (step.confirmed && !changed);
  const answered = confirmed || answer !== '{}';
  return { ...step, answer, confirmed, changedAt: answered ? (!changed && step.changedAt) || now : null };
}
