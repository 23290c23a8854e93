import { z } from 'zod';
import type { CellId } from '@/sim/model/frame';
import { sameText, spelling } from '../cell-text';
import { type Answer, WRITTEN_CELL } from '../question';
import type { AskedCell } from './key';

export const ANSWER_BYTES = 64 * 1024;
export const ANSWER_TOO_LARGE = 'The answer is past the limit of 64 KB.';
export const LONGEST_WRITTEN = 20_000;
const WRITTEN_TOO_LONG = 'A written answer is limited to 20,000 characters.';

const cellsSchema = z
  .record(z.string(), z.string(), { error: 'An answer is a map from cell ids to text.' })
  .refine((answer) => [...(answer[WRITTEN_CELL] ?? '')].length <= LONGEST_WRITTEN, WRITTEN_TOO_LONG)
  .refine((answer) => new TextEncoder().encode(JSON.stringify(answer)).length <= ANSWER_BYTES, ANSWER_TOO_LARGE);

/** Checking each cell is slow, so an answer with more than could ever fit is refused first. */
export const answerSchema: z.ZodType<Answer> = z
  .unknown()
  .refine((sent) => typeof sent !== 'object' || Object.keys(sent ?? {}).length < ANSWER_BYTES, ANSWER_TOO_LARGE)
  .pipe(cellsSchema);

/** The asked cells that an answer alters, in their canonical spelling. */
export function alterations(cells: ReadonlyMap<CellId, AskedCell>, answer: Answer): Map<CellId, string> {
  const altered = new Map<CellId, string>();
  for (const id in answer) {
    const cell = cells.get(id);
    if (!cell || answer[id] === cell.shown) continue;
    const text = spelling(cell.column, answer[id]!);
    if (!sameText(cell.column, text, cell.shown)) altered.set(id, text);
  }
  return altered;
}
