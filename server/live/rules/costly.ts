import type { Round } from './round';

/** What the screens at the front say that they are waiting for. */
export type Prepared = 'question' | 'slide';

/**
 * Thrown by a rule or a view that needs something which the pool has yet to work out. Both are pure, so the room waits
 * and then calls them again.
 */
export class NotYet extends Error {
  constructor(
    readonly wait: () => Promise<unknown>,
    readonly prepares?: Prepared,
  ) {
    super('A round is still being worked out.');
  }
}

/** A pure function of a round that runs the simulator, or whose cost grows with the round or its answers. */
export interface Work<Input = never, Output = unknown> {
  readonly name: string;
  readonly prepares?: Prepared;
  /** Tells one input from another. */
  idOf(input: Input): string;
  compute(round: Round, input: Input): Output;
}

/** Has work done elsewhere, and puts its output among `outputs`. It returns a way to wait for that. */
export type Delegate = <Input, Output>(
  round: Round,
  work: Work<Input, Output>,
  input: Input,
  outputs: Map<string, Output>,
) => NotYet['wait'];

const delegates = new WeakMap<Round, Delegate>();

/** From now on, nothing costly about this round is worked out on the calling thread. */
export function delegate(round: Round, to: Delegate): void {
  if (!delegates.has(round)) delegates.set(round, to);
}

export interface Costly<Input, Output> {
  (round: Round, input: Input): Output;
  /** Starts on what will soon be needed. Where that is left to wait for, it returns a way to. */
  ahead(round: Round, input: Input): NotYet['wait'] | undefined;
  readonly work: Work<Input, Output>;
}

/** Remembers each output for as long as its round lasts. List it in `WORK`, in `tasks.ts`, so that threads find it. */
export function costly<Input, Output>(work: Work<Input, Output>): Costly<Input, Output> {
  const known = new WeakMap<Round, Map<string, Output>>();
  function outputsOf(round: Round): Map<string, Output> {
    if (!known.has(round)) known.set(round, new Map());
    return known.get(round)!;
  }
  function ahead(round: Round, input: Input): NotYet['wait'] | undefined {
    const outputs = outputsOf(round);
    return outputs.has(work.idOf(input)) ? undefined : delegates.get(round)?.(round, work, input, outputs);
  }
  function get(round: Round, input: Input): Output {
    const [outputs, id] = [outputsOf(round), work.idOf(input)];
    const output = outputs.get(id);
    if (output !== undefined) return output;
    const wait = ahead(round, input);
    if (wait) throw new NotYet(wait, work.prepares);
    return outputs.set(id, work.compute(round, input)).get(id)!;
  }
  return Object.assign(get, { ahead, work });
}
