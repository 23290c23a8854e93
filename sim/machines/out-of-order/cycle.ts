import { type Stage as NamedStage, stageName } from '../../settings/words';
import type { Core } from './compose';
import { Phase } from './entry';
import { type Context, Part } from './part';
import type { Line } from './report/card';

// A cycle runs its stages from the back of the machine to the front, so that each sees what the one before it did in
// the last cycle. The orders differ only in where the results are broadcast.

interface Order {
  readonly stages: readonly StageName[];
  /** Where the second frame of a cycle starts, on a machine that draws two. */
  readonly secondHalf: StageName;
}

const OPENING = ['fillCaches', 'takeInterrupt', 'walkBack', 'commit'] as const;
const CLOSING = ['resolveBranches', 'retire', 'writeStores', 'fetch', 'endDrain'] as const;

/** Nothing uses a result in the cycle of its broadcast. */
const RESULTS_LAST: Order = {
  stages: [...OPENING, 'proceed', 'issue', 'dispatch', 'results', ...CLOSING],
  secondHalf: 'results',
};

/** A result has a cycle of its own, within which issue or dispatch can use it. */
const RESULTS_FIRST: Order = {
  stages: [...OPENING, 'results', 'proceed', 'issue', 'finishQuiet', 'dispatch', ...CLOSING],
  secondHalf: 'dispatch',
};

/** A result comes in the last execute cycle, in time for the selection of what starts later. */
const RESULTS_BEFORE_ISSUE: Order = {
  stages: [...OPENING, 'proceed', 'results', 'recheck', 'issue', 'dispatch', ...CLOSING],
  secondHalf: 'dispatch',
};

/** A result comes in the last execute cycle, and frees its station in time for dispatch. */
const RESULTS_BEFORE_DISPATCH: Order = {
  stages: [...OPENING, 'proceed', 'issue', 'results', 'dispatch', ...CLOSING],
  secondHalf: 'dispatch',
};

/** A whole chain of dependent instructions can run in one cycle, so each goes as far as it can in turn. */
const ONE_BY_ONE: Order = {
  stages: [...OPENING, 'oneByOne', 'dispatch', ...CLOSING],
  secondHalf: 'dispatch',
};

type StageName =
  | (typeof OPENING | typeof CLOSING)[number]
  | 'proceed'
  | 'recheck'
  | 'issue'
  | 'results'
  | 'finishQuiet'
  | 'oneByOne'
  | 'dispatch';

type Stage = () => void;

/** What each stage does. One that this machine or program has no use for is false or missing. */
function stagesOf(parts: Core, { outlook, timing, window }: Context): Record<StageName, Stage | false | undefined> {
  const { front, caches, traps, recovery, retirement, branches, stores } = parts;
  const { dispatch, issue, result, commit, squash } = parts;
  return {
    fillCaches: caches && (() => caches.fill()),
    takeInterrupt: traps.interrupts.size > 0 && (() => traps.takeInterrupt(commit.state)),
    walkBack: recovery.walkBack?.bind(recovery),
    commit: retirement.stage === 'commit' && (() => commit.run()),
    // What was selected earlier starts to execute, and loads and stores take their memory step.
    proceed: (timing.issueLead > 0 || outlook.loads || outlook.stores) && (() => issue.proceed(true)),
    // What was selected in the hope of a result that has lost its bus goes back to its station.
    recheck: () => issue.proceed(false),
    issue: () => issue.run(),
    results: () => result.run(),
    // Stores and branches that have no result stage finish in the cycle in which they execute.
    finishQuiet: !result.storesAndBranchesHaveOne && (() => result.run()),
    oneByOne() {
      for (const entry of window.entries) {
        issue.advance(entry);
        if (entry.phase === Phase.Waiting) issue.trySelect(entry);
        result.tryFinish(entry);
      }
    },
    dispatch: () => dispatch.run(),
    resolveBranches: branches.resolvesAt === 'execute' && (() => squash.resolveExecuted()),
    retire: retirement.stage === 'retire' && (() => commit.run()),
    writeStores: outlook.stores && (() => stores.write()),
    // Fetch comes after the data side, which so has the first call on the memory bus.
    fetch: front.fetch?.bind(front),
    endDrain: traps.canHappen && (() => traps.endDrain(commit.state)),
  };
}

interface Plan {
  readonly core: Core;
  readonly first: readonly Stage[];
  readonly second: readonly Stage[];
}

/** Runs the stages of a cycle in their order. */
export class Cycle extends Part {
  private plan: Plan | undefined = undefined;

  constructor(
    context: Context,
    /** Whether a step is half a cycle. */
    readonly halves: boolean,
    private readonly core: () => Core,
  ) {
    super(context);
  }

  order(): Order {
    const { executeToResult, resultToExecute, broadcastsEarly, issueLead } = this.timing;
    if (executeToResult === 0 && resultToExecute === 0) return ONE_BY_ONE;
    if (!broadcastsEarly) return RESULTS_LAST;
    if (executeToResult === 1) return RESULTS_FIRST;
    return issueLead > 0 ? RESULTS_BEFORE_ISSUE : RESULTS_BEFORE_DISPATCH;
  }

  step(): void {
    const { core, first, second } = (this.plan ??= this.makePlan());
    const time = this.clock.state;
    if (!time.midCycle) this.begin(core);
    const stages = time.midCycle ? second : first;
    for (let at = 0; at < stages.length; at++) stages[at]!();
    time.midCycle = this.halves && !time.midCycle;
    if (!time.midCycle) this.end(core);
  }

  private makePlan(): Plan {
    const { stages, secondHalf } = this.order();
    const core = this.core();
    const known = stagesOf(core, this.context);
    const present = (names: readonly StageName[]): Stage[] => names.flatMap((name) => known[name] || []);
    const cut = this.halves ? stages.indexOf(secondHalf) : stages.length;
    return { core, first: present(stages.slice(0, cut)), second: present(stages.slice(cut)) };
  }

  private begin({ selection, buses, loadsAndStores, wakeup }: Core): void {
    this.clock.state.cycle++;
    selection.state.used = buses.state.used = 0;
    loadsAndStores.beginCycle();
    wakeup.ringAlarms();
  }

  private end({ execute, selection, stations, queues }: Core): void {
    if (this.log !== undefined) {
      execute.tellProgress();
      selection.tellProgress();
    }
    this.window.endCycle();
    stations.endCycle();
    queues.endCycle();
  }

  rules(): Line[] {
    const { broadcastsEarly, executeToResult, issueLead } = this.timing;
    const start = issueLead > 0 ? 'issue' : 'execute';
    const early: NamedStage[] = executeToResult === 1 || issueLead > 0 ? ['result', start] : [start, 'result'];
    const middle: NamedStage[] = broadcastsEarly ? [...early, 'dispatch'] : [start, 'dispatch', 'result'];
    const order = [...this.core().retirement.columns, ...middle].map((stage) => stageName(this.context.words, stage));
    return [
      [
        'cycle',
        `The order is ${order.join(', ')}.`,
        this.halves
          ? `The start of a cycle is drawn just before ${order.at(-1)}, and its end after.`
          : 'Tables show the end of a cycle.',
      ],
    ];
  }
}
