import type { Entry } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Renaming } from '../renaming';
import type { Line, Sentence } from '../report/card';
import type { CoreEvents } from '../report/events';
import type { Retirement } from '../retirement';
import type { Route } from '../routes';
import type { Queues } from '../scheduler';
import type { CoreSettings } from '../settings';

/** The parts in which a wrong path leaves something to undo. */
export interface Undone<Buffer extends Retirement = Retirement> {
  readonly renaming: Renaming;
  readonly retirement: Buffer;
  readonly queues: Queues;
}

/** What a method can ask of the stage that squashes. */
export interface Canceller {
  /** Marks the window's entries from position `first` up to `end` as squashed. */
  cancel(first: number, end: number, branch: Entry): void;
  redirect(address: number, branch: Entry): void;
}

type Settings = Pick<CoreSettings, 'recovery' | 'speculation'>;

/**
 * How a wrong path is undone. Here its entries go at once, youngest first. A method overrides the hooks at which it
 * saves something, and those at which it uses what it saved.
 */
export abstract class Recovery<
  State = unknown,
  Events extends CoreEvents = CoreEvents,
  Buffer extends Retirement = Retirement,
> extends Part<State, Events> {
  /** Whether squashed entries stay in the reorder buffer and leave through commit. */
  readonly drains: boolean = false;
  /** How many bits an instruction's branch mask has. */
  readonly maskBits: number = 1;
  readonly settings: Settings['recovery'];
  /** A wrong path that only waits in stations has nothing to undo, and can always go as its branch resolves. */
  protected readonly executesWrongPath: boolean;
  readonly renaming: Renaming;
  protected readonly retirement: Buffer;
  protected readonly queues: Queues;

  constructor(context: Context, { recovery, speculation }: Settings, { renaming, retirement, queues }: Undone<Buffer>) {
    super(context);
    this.settings = recovery;
    this.executesWrongPath = speculation === 'execute';
    this.renaming = renaming;
    this.retirement = retirement;
    this.queues = queues;
  }

  /** Its stage of the cycle, if it has one. */
  walkBack?(): void;

  // Dispatch

  /** Why nothing may enter while a recovery goes on, if one does. */
  isBusy(_route: Route): string | undefined {
    return undefined;
  }

  lacksRow(_route: Route): string | undefined {
    return undefined;
  }

  lacksCheckpoint(_route: Route): string | undefined {
    return undefined;
  }

  /** Told of each instruction just before it is renamed, and of each branch just after. */
  enter(_entry: Entry): void {}
  enterBranch(_branch: Entry): void {}

  /** Told of each instruction once it is wholly in. */
  entered(_entry: Entry): void {}

  /** For a method that runs both paths: keeps the winner of a branch that has resolved, and says whether it did. */
  join(_branch: Entry, _canceller: Canceller): boolean {
    return false;
  }

  /** Told of a branch that has resolved, and of each instruction that is squashed. */
  release(_entry: Entry): void {}

  // Undoing

  /** Whether a wrong path is squashed as its branch resolves, and not only when the branch commits. */
  recoversEarly(branch: Entry): boolean {
    return !this.executesWrongPath || this.canRecoverEarly(branch);
  }

  protected abstract canRecoverEarly(branch: Entry): boolean;

  /** Puts back the map as it was just after a branch, if it was saved. */
  restoreMap(_branch: Entry): void {}

  /** Undoes the wrong path, which starts at position `first` of the window and has been marked as squashed. */
  undoWrongPath(first: number, _branch: Entry): void {
    this.removeFrom(first);
  }

  /** Undoes everything from position `first` at once, as an exception or a replay does under any method. */
  removeFrom(first: number): void {
    while (this.window.entries.length > first) this.removeYoungest();
  }

  protected removeYoungest(): void {
    const entry = this.window.entries.pop()!;
    this.renaming.undo(entry);
    this.renaming.returnTags(entry, false);
    entry.left = this.clock.now;
    this.queues.removeYoungest(entry, entry.route);
    this.retirement.removeYoungest(entry);
  }

  // Tables and words

  /** Whether this run can squash instructions that have already executed. */
  get undoesResults(): boolean {
    return this.outlook.mispredicts || this.outlook.replays || this.outlook.faults;
  }

  /** The columns that it adds to the stations and to the reorder buffer. */
  stationColumns(): string[] {
    return [];
  }

  robColumns(): string[] {
    return [];
  }

  protected abstract sentences(): Sentence[];

  protected squashedWhen(late: boolean): string {
    return `The wrong path is squashed as the branch ${late && this.executesWrongPath ? 'commits' : 'resolves'}.`;
  }

  rules(): Line[] {
    const stops = this.settings.stopsDispatch && 'Nothing enters once a misprediction is known.';
    return [this.outlook.mispredicts && ['recovery', ...this.sentences(), stops]];
  }

  mistakes(): readonly Mistake<Recovery>[] {
    return RECOVERY_MISTAKES;
  }
}

export const RECOVERY_MISTAKES: readonly Mistake<Recovery>[] = [
  {
    id: 'keeps-wrong-path-mappings',
    name: 'Left the squashed instructions in the map',
    correction: 'A squashed instruction will never write its register, so the mapping that it replaced must come back.',
    shows: ({ undoesResults }) => undoesResults,
    adopt(recovery) {
      recovery.renaming.unmap = () => undefined;
      recovery.restoreMap = () => undefined;
    },
  },
];
