import type { Misconception } from '@/sim/machine';
import type { Cells } from './sheet';

/** A misconception with the cells that it gets wrong, and what it writes in them. */
export interface Symptom {
  readonly misconception: Misconception;
  readonly wrong: Cells;
}

/** How many cells must agree for each one that does not. Fewer would name a misconception for a guess. */
const EVIDENCE_PER_SLIP = 3;

/**
 * The misconception whose wrong cells are the student's. An answer in which nothing was altered is also what a student
 * who gave up sends, so it has to match exactly.
 */
export function diagnose(symptoms: readonly Symptom[], wrong: Cells, altered: boolean): Symptom | undefined {
  let best: Symptom | undefined;
  let fewest = Infinity;
  for (const symptom of symptoms) {
    const shared = sharedCells(symptom.wrong, wrong);
    const slips = symptom.wrong.size + wrong.size - 2 * shared;
    const allowed = altered ? shared / EVIDENCE_PER_SLIP : 0;
    if (slips <= allowed && slips < fewest) [best, fewest] = [symptom, slips];
  }
  return best;
}

/** Drops those that give the right answer, or the same wrong one as an earlier misconception. */
export function distinct(symptoms: readonly Symptom[]): Symptom[] {
  const same = (a: Cells, b: Cells): boolean => a.size === b.size && sharedCells(a, b) === a.size;
  return symptoms.filter(
    ({ wrong }, at) => wrong.size > 0 && !symptoms.slice(0, at).some((earlier) => same(earlier.wrong, wrong)),
  );
}

function sharedCells(a: Cells, b: Cells): number {
  let shared = 0;
  for (const [id, text] of a) if (b.get(id) === text) shared++;
  return shared;
}
