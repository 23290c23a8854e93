import { counterName } from '../clock';
import type { Core } from '../compose';
import { createEntry, type Entry, Phase } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import { joined, type Line, upTo } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';

const EVENTS = {
  dispatch: {
    rule: 'dispatch',
    sentence: (who, { station, rob, buffer }: { station: string; rob: string; buffer: string }, { stage }) =>
      `${stage('dispatch')}: ${who} enters ${station}${rob ? `, and takes ${rob}${buffer && ` in the ${buffer}`}` : ''}.`,
  },
  'stall/partner': stall({
    rule: 'dispatch',
    waitsFor: 'its turn',
    delays: 'dispatch',
    why: () => 'its group goes whole or not at all, and there is no room for the rest of it',
    because: () => 'its group had to wait until there was room for all of it',
  }),
} satisfies CoreEvents;

type Parts = Pick<
  Core,
  | 'front'
  | 'pause'
  | 'traps'
  | 'branches'
  | 'retirement'
  | 'recovery'
  | 'renaming'
  | 'stations'
  | 'queues'
  | 'wakeup'
  | 'loadsAndStores'
  | 'prediction'
  | 'issue'
  | 'result'
>;

/** The cycles in which dispatch stalled, by cause. */
type State = Record<string, number>;

/** Takes instructions from the front end in order, and stops at the first that lacks something. */
export class Dispatch extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    readonly settings: CoreSettings['dispatch'],
    readonly width: number,
    private readonly parts: Parts,
  ) {
    super(context);
  }

  start(): State {
    return {};
  }

  run(): void {
    const { front, retirement } = this.parts;
    const { together, branchEndsGroup } = this.settings;
    const width = retirement.beginDispatch(this.width);
    for (let slot = 0; slot < width; slot++) {
      const instruction = front.next();
      if (instruction === undefined) return;
      const route = this.routes[instruction.index]!;
      const cause =
        this.heldUp(route) ?? this.lacks(route) ?? (together && slot === 0 ? this.groupLacks(route, width) : undefined);
      if (cause !== undefined) {
        this.state[cause] = (this.state[cause] ?? 0) + 1;
        return;
      }
      const entry = this.enter(route);
      if (this.timing.dispatchToExecute === 0) this.startAtOnce(entry);
      if (branchEndsGroup && route.branch) return;
    }
  }

  // Each part that stops an instruction gives the cause, and tells of it.

  private heldUp(route: Route): string | undefined {
    const { traps, recovery, pause, branches } = this.parts;
    return traps.holdsDispatch(route) ?? recovery.isBusy(route) ?? pause.holds(route) ?? branches.holdsDispatch(route);
  }

  lacks(route: Route): string | undefined {
    const { retirement, recovery, stations, renaming } = this.parts;
    return (
      retirement.lacksEntry(route) ??
      recovery.lacksRow(route) ??
      stations.lacks(route) ??
      renaming.lacksTag(route) ??
      (route.queued ? this.parts.queues.lacks(route) : undefined) ??
      recovery.lacksCheckpoint(route) ??
      (route.accessesMemory ? this.parts.loadsAndStores.lacksSlot(route) : undefined) ??
      renaming.hazard(route) ??
      retirement.backlog(route)
    );
  }

  /** Where a group dispatches whole, whether a later member would lack a station or a reorder buffer entry. */
  private groupLacks(route: Route, width: number): string | undefined {
    const { front, retirement, stations } = this.parts;
    const group: Route[] = [];
    for (let next = front.peek(0); next && group.length < width; next = front.peek(group.length)) {
      group.push(this.routes[next.index]!);
    }
    const fits = (freedBy: number): boolean => stations.fit(group, freedBy) && retirement.fits(group.length, freedBy);
    // A group that would not fit an empty machine has to be split.
    if (fits(this.timing.freedBy) || (this.window.entries.length === 0 && !fits(this.clock.now))) return undefined;
    this.log?.stall('partner', { route }, {});
    return 'partner';
  }

  private enter(route: Route): Entry {
    const { parts, window } = this;
    const fetched = parts.front.take(route.instruction);
    const occurrence = this.outlook.countsExecutions ? ++window.state.executions[fetched.index]! : 0;
    const entry = createEntry(fetched, route, occurrence, this.clock.now);
    entry.guard = parts.branches.state.last;
    window.enter(entry);
    parts.stations.take(entry);
    parts.retirement.enter(entry);
    if (route.queued) parts.queues.join(entry, route);
    if (this.log !== undefined) {
      const buffer = this.context.tables.rob?.length === 0 ? '' : parts.renaming.columns.bufferName.toLowerCase();
      const places = { station: parts.stations.nameOf(entry), rob: parts.retirement.placeOf(entry), buffer };
      this.log.tell('dispatch', { entry }, places);
    }

    parts.recovery.enter(entry);
    parts.renaming.rename(entry, route);
    parts.loadsAndStores.enter(entry, route);
    if (route.branch) {
      parts.branches.state.last = entry;
      parts.recovery.enterBranch(entry);
    }
    if (parts.prediction !== undefined) {
      if (route.load) parts.prediction.guessLoad(entry);
      else if (parts.prediction.reuseResult(entry)) parts.result.finish(entry, route);
    }
    parts.wakeup.enter(entry);
    parts.recovery.entered(entry);
    return entry;
  }

  /** The newest instruction is last in every contest, so it may have what the rest have left of this cycle. */
  private startAtOnce(entry: Entry): void {
    if (entry.phase === Phase.Waiting) this.parts.issue.trySelect(entry);
    if (this.timing.broadcastsEarly) this.parts.result.tryFinish(entry);
  }

  counters(): Record<string, number> {
    return Object.fromEntries(Object.entries(this.state).map(([cause, each]) => [counterName(`stall ${cause}`), each]));
  }

  rules(): Line[] {
    const { front, retirement, renaming } = this.parts;
    const { together, branchEndsGroup, memoryOperations } = this.settings;
    return [
      [
        'dispatch',
        `${upTo(this.width, 'instruction')} a cycle, in order${front.depth > 0 ? '' : `, from cycle ${front.firstCycle}`}.`,
        `It stops at the first that lacks ${joined(['a station', retirement.resource, renaming.resource], 'or')}.`,
        renaming.dispatchRule,
        together && 'A group goes whole or not at all.',
        branchEndsGroup && this.outlook.branches && 'A branch ends its group.',
        memoryOperations !== 'unlimited' && `At most ${memoryOperations} may be loads or stores.`,
      ],
    ];
  }

  mistakes(): readonly Mistake<Dispatch>[] {
    return DISPATCH_MISTAKES;
  }
}

export const DISPATCH_MISTAKES: readonly Mistake<Dispatch>[] = [
  {
    id: 'dispatch-waits-for-operands',
    name: 'Kept an instruction out of its station until its operands were ready',
    correction: 'An instruction enters as soon as there is room. The station is where it waits for its operands.',
    adopt(dispatch, { renaming }) {
      const lacks = dispatch.lacks.bind(dispatch);
      dispatch.lacks = (route) =>
        route.instruction.sources.some((source) => !renaming.state.map[source]!.ready) ? 'station-full' : lacks(route);
    },
  },
];
