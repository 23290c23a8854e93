import type { AttemptStep, Database } from '../../db/database';
import { groupBy } from '../batches';
import type { Visit, Visited } from './saves';
import { stateOf } from './steps';

const SHOWN = {
  id: true,
  attemptId: true,
  item: true,
  question: true,
  answer: true,
  confirmed: true,
  gated: true,
} as const;
export type ShownStep = Pick<AttemptStep, keyof typeof SHOWN>;

export interface Shown extends Visited {
  /** The attempt's steps, if the visit was a look. */
  readonly steps: readonly ShownStep[];
  /** The stored text of each step whose question is to be sent, by its id. */
  readonly served: ReadonlyMap<string, string>;
}

/** Reads what the replies to a turn's visits show, in two queries however many they are. */
export async function withShownSteps(
  db: Database,
  visits: readonly Visit[],
  results: readonly (Visited | Error)[],
): Promise<(Shown | Error)[]> {
  const accepted = results.flatMap((result, at) => (result instanceof Error ? [] : { result, look: visits[at]!.look }));
  const looks = accepted.filter(({ look }) => look).map(({ result }) => result.attempt.id);
  const rows =
    looks.length > 0 ? await db.attemptStep.findMany({ where: { attemptId: { in: looks } }, select: SHOWN }) : [];
  const steps = groupBy(rows, ({ attemptId }) => attemptId);
  const ids = [
    ...rows.filter((step) => stateOf(step, steps.get(step.attemptId)!) !== 'hidden').map(({ id }) => id),
    ...accepted.flatMap(({ result }) => result.opened),
  ];
  const select = { id: true, served: true };
  const texts = ids.length > 0 ? await db.attemptStep.findMany({ where: { id: { in: ids } }, select }) : [];
  const served = new Map(texts.map((step) => [step.id, step.served]));
  return results.map((result) =>
    result instanceof Error ? result : { ...result, steps: steps.get(result.attempt.id) ?? [], served },
  );
}
