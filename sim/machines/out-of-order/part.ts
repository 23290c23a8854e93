import type { Program } from '../../isa/instruction';
import type { Misconception } from '../../model/machine';
import type { Words } from '../../settings/words';
import type { Clock, Tally } from './clock';
import type { Core } from './compose';
import type { Line } from './report/card';
import type { CoreEvents, Log } from './report/events';
import type { Route } from './routes';
import type { TableSettings } from './tables/settings';
import type { View } from './tables/view';
import type { Timing } from './timing';
import type { Window } from './window';

/** What a machine asks of each of its parts. A part leaves out what it has none of. */
export interface CorePart {
  /** All of it that changes, as plain data. The machine hands it the state of the run that is being stepped. */
  state?: unknown;
  start?(record: boolean): unknown;
  /** Set only while someone wants to know what happens, so that a plain run builds no events. */
  log?: Log<CoreEvents>;
  readonly events?: CoreEvents;
  /** Its tables. They may show columns of other parts, which it takes from `core`. */
  views?(core: Core): View[];
  /** Its lines of the rules card. */
  rules?(core: Core): Line[];
  mistakes?(): readonly Mistake<CorePart>[];
}

/** A misconception, as the one rule that it replaces. */
export interface Mistake<Owner> extends Misconception {
  /** Whether it can show on this machine and program. Always, unless given. */
  shows?(owner: Owner, core: Core): boolean;
  /** Replaces the rule, in a second machine that steps the true one's states. */
  adopt(owner: Owner, core: Core): void;
}

/** What can happen in a run of this program on this machine. */
export interface Outlook {
  readonly loads: boolean;
  readonly stores: boolean;
  readonly branches: boolean;
  readonly mispredicts: boolean;
  /** Whether a load may read too early, and have to run again. */
  readonly replays: boolean;
  readonly faults: boolean;
  /** Whether an exception or a latency may belong to one execution of an instruction, so that they must be counted. */
  readonly countsExecutions: boolean;
  /** Whether anything at all can be squashed. */
  readonly squashes: boolean;
  /** Whether the run's labels are sure to be the listing's: a short program with no branch and no squash. */
  readonly straight: boolean;
}

/** What every part may use. Anything else that it needs is an argument of its constructor. */
export interface Context {
  readonly program: Program;
  readonly routes: readonly Route[];
  readonly outlook: Outlook;
  readonly words: Words;
  readonly tables: TableSettings;
  readonly clock: Clock;
  readonly tally: Tally;
  readonly timing: Timing;
  readonly window: Window;
}

export abstract class Part<State = undefined, Events extends CoreEvents = CoreEvents> implements CorePart {
  declare state: State;
  log: Log<Events> | undefined = undefined;
  readonly routes: readonly Route[];
  readonly outlook: Outlook;
  readonly clock: Clock;
  readonly tally: Tally;
  readonly timing: Timing;
  readonly window: Window;

  constructor(readonly context: Context) {
    this.routes = context.routes;
    this.outlook = context.outlook;
    this.clock = context.clock;
    this.tally = context.tally;
    this.timing = context.timing;
    this.window = context.window;
  }
}

/**
 * Gives a new part a state, before any other part holds it. The compiler trusts only objects that never gain a field,
 * and checks a field at each use unless it has always held the same kind of object.
 */
export function started<Made extends CorePart>(part: Made): Made {
  part.state = part.start?.(false);
  return part;
}
