import type { AttemptStep, Transaction } from '../../db/database';
import { chunks, groupBy } from '../batches';
import type { Edit, Place } from './steps';

export type StepPlace = Place & Pick<AttemptStep, 'id'>;
export type StoredAnswer = Pick<AttemptStep, 'id' | 'answer' | 'changedAt' | 'confirmed' | 'score'>;

const PLACE = { id: true, attemptId: true, item: true, question: true, confirmed: true, gated: true } as const;
const EDITED = {
  id: true,
  attemptId: true,
  item: true,
  answer: true,
  changedAt: true,
  confirmed: true,
  score: true,
} as const;

/** The answers that the visits edit, by step, and the places of the steps of those exercises, by attempt. */
export async function readEdited(
  tx: Transaction,
  visits: readonly { readonly attemptId: string; readonly save?: { readonly edits: readonly Edit[] } }[],
): Promise<{ places: Map<string, StepPlace[]>; answers: Map<string, StoredAnswer> }> {
  const ids = new Set(visits.flatMap(({ save }) => save?.edits.map(({ step }) => step) ?? []));
  const edited = [];
  for (const some of chunks([...ids], 500))
    edited.push(...(await tx.attemptStep.findMany({ where: { id: { in: some } }, select: EDITED })));
  const visited = new Set(visits.map(({ attemptId }) => attemptId));
  const own = edited.filter(({ attemptId }) => visited.has(attemptId));
  const places = [];
  for (const some of chunks(own, 400)) {
    const byItem = [...groupBy(some, ({ item }) => item)];
    const OR = byItem.map(([item, steps]) => ({ item, attemptId: { in: steps.map(({ attemptId }) => attemptId) } }));
    places.push(...(await tx.attemptStep.findMany({ where: { OR }, select: PLACE })));
  }
  return {
    places: groupBy(new Map(places.map((place) => [place.id, place])).values(), ({ attemptId }) => attemptId),
    answers: new Map(own.map((answer) => [answer.id, answer])),
  };
}
