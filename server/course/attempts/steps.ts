import { z } from 'zod';
import type { Answer } from '@/questions/question';
import type { AttemptStep } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { id } from '../input';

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

const storedAnswer = z.record(z.string(), z.string());
const storedOrder = z.array(z.int());

export function readAnswer(answer: string): Answer {
  return parseStored(storedAnswer, answer, 'answer');
}

export function isBlank(answer: Answer): boolean {
  return Object.values(answer).every((text) => text.trim() === '');
}

export type Place = Pick<AttemptStep, 'item' | 'question' | 'confirmed' | 'gated'>;

/** `order` is the attempt's. */
export function inOwnOrder<Step extends Place>(steps: readonly Step[], order: string): Step[] {
  const items = parseStored(storedOrder, order, 'order of an attempt');
  const rank = ({ item }: Step): number => (items.length > 0 ? items.indexOf(item) : item);
  return steps.toSorted((a, b) => rank(a) - rank(b) || a.question - b.question);
}

/** Whether a later step of its exercise may show its key. */
export function leadsOn(step: Place, steps: readonly Place[]): boolean {
  return steps.some(({ item, question, gated }) => item === step.item && question > step.question && gated);
}

/** A step that may show earlier keys is `hidden` until those steps are confirmed, and they are then `fixed`. */
export type StepState = 'hidden' | 'open' | 'fixed';

export function stateOf(step: Place, steps: readonly Place[]): StepState {
  const earlier = ({ item, question }: Place): boolean => item === step.item && question < step.question;
  if (step.gated && steps.some((other) => earlier(other) && !other.confirmed)) return 'hidden';
  return step.confirmed && leadsOn(step, steps) ? 'fixed' : 'open';
}

/** A step while a save's edits are applied. They change it in place, so each costs its own size and not the answer's. */
export interface Draft extends Pick<AttemptStep, 'changedAt' | 'confirmed' | 'score'> {
  readonly cells: Map<string, string>;
}

/** Confirming an answer that stands does not change its time, so it cannot make it late. */
export function applyEdit(draft: Draft, edit: Edit, now: Date): void {
  const changes = Object.entries(edit.cells).filter(([cell, text]) => text !== (draft.cells.get(cell) ?? null));
  for (const [cell, text] of changes) {
    if (text === null) draft.cells.delete(cell);
    else draft.cells.set(cell, text);
  }
  const changed = changes.length > 0;
  if (changed) draft.score = null;
  draft.confirmed = edit.confirm === true || (draft.confirmed && !changed);
  const answered = draft.confirmed || draft.cells.size > 0;
  // Two devices' saves may be committed out of order, and the earlier must not make the later look on time.
  const stands = draft.changedAt && (!changed || draft.changedAt > now);
  draft.changedAt = answered ? (stands ? draft.changedAt : now) : null;
}
