import type { Entry, Write } from '../entry';
import type { Context, Mistake } from '../part';
import type { RenamingEvents } from './events';
import { FALSE_DEPENDENCE, MAP_MISTAKES, STALE_TAG, takeEveryWriteAsNewest } from './mistakes';
import { type OperandsRead, type RegisterState, Renaming } from './renaming';

/** Which values reach the register file as they commit. */
export interface CommitWrites {
  write(renaming: Renaming, entry: Entry, write: Write): void;
  readonly sentence: string;
  readonly mistakes: readonly Mistake<Buffered>[];
}

/** The schemes in which a result waits somewhere, and reaches the register file only when it commits. */
export abstract class Buffered<
  State extends RegisterState = RegisterState,
  Events extends RenamingEvents = RenamingEvents,
> extends Renaming<State, Events> {
  constructor(
    context: Context,
    names: readonly string[],
    operandsRead: OperandsRead,
    public commitWrites: CommitWrites,
  ) {
    super(context, names, operandsRead);
  }

  override writeResult(_entry: Entry, _write: Write): void {}

  override commit(entry: Entry, write: Write): void {
    this.state.committed[write.register] = write;
    this.commitWrites.write(this, entry, write);
  }

  mistakes(): readonly Mistake<Buffered>[] {
    return [...MAP_MISTAKES, FALSE_DEPENDENCE, WAITS_FOR_COMMIT];
  }
}

const WAITS_FOR_COMMIT: Mistake<Buffered> = {
  id: 'operands-wait-for-commit',
  name: 'Made a consumer wait until its producer committed',
  correction: 'A value reaches its consumers with the broadcast. They do not wait for it to reach the register file.',
  shows: ({ timing }) => timing.wakeAt === 'result',
  adopt: ({ timing }) => (timing.wakeAt = 'commit'),
};

export const WAITS_FOR_FINISHED: Mistake<Buffered> = {
  id: 'waits-for-finished-value',
  name: 'Waited for a value that had already been broadcast',
  correction:
    'A tag is broadcast only once. If the producer has finished, its value is copied at once from where it waits to commit.',
  shows: ({ timing }) => timing.wakeAt === 'result',
  adopt(renaming) {
    const readSource = renaming.readSource.bind(renaming);
    renaming.readSource = (consumer, write) => ({ ...readSource(consumer, write), ready: write.settled });
  },
};

export const WRITTEN_AT_RESULT: Mistake<Buffered> = {
  id: 'register-written-at-result',
  name: 'Wrote the register file with the result',
  correction: 'A result waits in its buffer. The register file changes only at commit.',
  adopt(renaming) {
    renaming.writeResult = (entry, write) => renaming.writeIfNewest(entry, write);
    renaming.commitWrites = { ...renaming.commitWrites, write: () => undefined };
  },
};

const CLEARS_NEWER_TAG: Mistake<Buffered> = {
  id: 'commit-clears-newer-tag',
  name: "Cleared a register's tag although it had been renamed again",
  correction:
    'Commit writes the value, but leaves the tag if it belongs to a younger instruction. Later readers need that one.',
  adopt: takeEveryWriteAsNewest,
};

export const SKIPS_RENAMED: Mistake<Buffered> = {
  id: 'commit-skips-renamed-register',
  name: 'Did not write a register that had been renamed again',
  correction:
    'With a reorder buffer every commit writes its register, so that the state is exact if the next instruction faults.',
  adopt: (renaming) => (renaming.commitWrites = NEWEST_ONLY),
};

/** For commit in order, where the registers must be exact after each instruction. */
export const EVERY_WRITE: CommitWrites = {
  write: (renaming, entry, write) => renaming.writeRegister(entry, write),
  sentence: 'Commit always writes the register, and ends its wait only if no younger instruction has renamed it.',
  mistakes: [CLEARS_NEWER_TAG, SKIPS_RENAMED],
};

/** For commit out of order, where an older value must not overwrite a newer. */
export const NEWEST_ONLY: CommitWrites = {
  write: (renaming, entry, write) => renaming.writeIfNewest(entry, write),
  sentence: 'Commit writes the register only if no younger instruction has renamed it.',
  mistakes: [STALE_TAG],
};

export const BUFFER_MISTAKES = [
  WAITS_FOR_COMMIT,
  WAITS_FOR_FINISHED,
  WRITTEN_AT_RESULT,
  CLEARS_NEWER_TAG,
  SKIPS_RENAMED,
];
