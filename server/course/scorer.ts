import { prepare } from '../exercise/prepare';
import type { Marking } from '../exercise/question';
import { unlessRefused } from '../exercise/refuse';

/** A stored question and answer, both JSON, with how to mark them. */
export interface Scorable {
  readonly served: string;
  readonly answer: string;
  readonly marking: Marking;
}

/** Gives a score for each, or null where a later version of the simulator refuses what an earlier one served. */
export type Scorer = (work: readonly Scorable[]) => Promise<(number | null)[]>;

/** It is the default export because that is what a thread of the pool runs. */
export default function scoreEach(work: readonly Scorable[]): (number | null)[] {
  return work.map(
    ({ served, answer, marking }) =>
      unlessRefused(() => prepare(JSON.parse(served), marking).score(JSON.parse(answer))) ?? null,
  );
}
