import type { SimEvent } from './frame';

export type Facts = SimEvent['facts'];

/** How a part words its events, by cause. `who` is the instruction's label. */
export type Sentences = Readonly<Record<string, (who: string, facts: Facts) => string>>;

/** Nothing, for an event that is another part's. */
export function sentence(sentences: Sentences, { cause = '', instruction = '', facts }: SimEvent): string | undefined {
  return Object.hasOwn(sentences, cause) ? sentences[cause]!(instruction, facts) : undefined;
}
