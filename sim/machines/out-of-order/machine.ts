import { registerRecord } from '../../isa/interpreter';
import { memoryRecord } from '../../isa/memory';
import type { Blueprint } from '../../model/diagram/blueprint';
import { Commentator } from '../../model/events';
import { once } from '../../model/foresee';
import type { ListingLine, Moment, SimEvent, Table } from '../../model/frame';
import type { Machine, MistakenMachine, TimingHeading } from '../../model/machine';
import { outputOf, serveWaitingCall } from '../../model/services';
import type { Summary, TimingBound, Trace } from '../../model/trace';
import { inWords } from '../../settings/words';
import { Assembly, type CoreState } from './assembly';
import { compose, type Core, type Specification } from './compose';
import { coreBlueprint } from './diagram';
import { inReleasedOrder } from './misconceptions';
import { type Delay, TimingRules } from './report/bounds';
import { delayedColumn } from './report/events';
import { Narrator, StallNarrator, stallType } from './report/narrator';
import { isEmpty } from './window';

/** The out-of-order core, as every other layer sees a machine. */
export class CoreMachine extends Commentator implements Machine<CoreState> {
  /** A mistaken machine is put together only when it is first used, and draws its tables with the true one's parts. */
  constructor(
    private readonly specification: Specification,
    private readonly own: () => Assembly,
    private readonly truth: () => Assembly = own,
  ) {
    super(truth().commentary());
  }

  static of(specification: Specification): CoreMachine {
    const assembly = new Assembly(compose(specification));
    return new CoreMachine(specification, () => assembly);
  }

  private at(state: CoreState): Core {
    return this.own().resume(state);
  }

  start(record: boolean): CoreState {
    return this.truth().start(record);
  }

  step(state: CoreState, events?: SimEvent[]): void {
    this.advance(state, events, events && this.narrator(state, events));
  }

  private narrator(state: CoreState, events: SimEvent[]): Narrator {
    const truth = this.truth();
    truth.resume(state);
    return new Narrator(truth.events(), truth.views(), events, () => truth.nextToDispatch());
  }

  private advance(state: CoreState, events: SimEvent[] | undefined, narrator: Narrator | undefined): void {
    const assembly = this.own();
    const core = assembly.resume(state);
    assembly.report(events, narrator);
    core.cycle.step();
    if (core.commit.state.waiting !== undefined) this.serveCall(core, state, events);
  }

  private serveCall({ renaming, stores, commit, front }: Core, state: CoreState, events?: SimEvent[]): void {
    const architecture = { registers: renaming.state.registers, memory: stores.state.memory, system: commit.state };
    const machine = { finished: () => this.finished(state), tables: () => this.tables(state) };
    const resume = (address: number, written: readonly number[]): void => {
      for (const register of written) renaming.refresh(register);
      front.redirect(address);
    };
    serveWaitingCall(machine, this.specification.workload.program, architecture, resume, events);
  }

  finished(state: CoreState): boolean {
    return isEmpty(state.window) && isDrained(this.at(state));
  }

  cycle(state: CoreState): number {
    return state.clock.cycle;
  }

  moment({ clock: { cycle, midCycle } }: CoreState): Moment {
    return {
      unit: 'cycle',
      cycle,
      ...(this.specification.settings.halfCycles && { half: midCycle ? 'start' : 'end' }),
    };
  }

  tables(state: CoreState): Table[] {
    const { branches, caches } = this.at(state);
    this.truth().resume(state);
    return inWords(this.specification.settings.words, [
      ...this.truth()
        .views()
        .flatMap((view) => view.draw()),
      ...branches.unit.tables(branches.state.predictor),
      ...(caches?.hierarchy.tables(caches.state) ?? []),
    ]);
  }

  blueprint(tables: readonly Table[]): Blueprint {
    const { settings, workload } = this.specification;
    return coreBlueprint(settings, workload.program, this.truth().core.renaming.datapath, tables);
  }

  listing(state: CoreState): ListingLine[] {
    return this.at(state).status.listing();
  }

  summary(state: CoreState): Summary {
    const { clock, tally, renaming, retirement, stations, queues, dispatch, caches, commit } = this.at(state);
    const { committed, squashed, conditionalBranches, mispredictions } = tally.state;
    const counters = [retirement, stations, queues, tally, dispatch].map((part) => part.counters());
    return {
      cycles: clock.now,
      committed,
      squashed,
      conditionalBranches,
      mispredictions,
      registers: registerRecord(this.specification.workload.program, renaming.state.registers),
      counters: Object.assign({}, ...counters, caches?.hierarchy.counters(caches.state)),
      ...(this.specification.settings.speculation === 'none' && { unpredicted: true }),
      ...outputOf(commit.state),
    };
  }

  trace(state: CoreState): Trace {
    const { records, stores } = this.at(state);
    return {
      ...this.summary(state),
      instructions: records.from(0),
      branches: [...(records.state?.branches ?? [])],
      memory: memoryRecord(stores.state.memory),
    };
  }

  timingHeadings(): TimingHeading[] {
    return this.own().core.status.headings();
  }

  timingBounds(trace: Trace): TimingBound[] {
    const { front, dispatch, retirement } = this.own().core;
    const delays = once(() => this.lastDelays(trace.cycles));
    const shape = {
      columns: this.timingHeadings().map(({ column }) => column),
      frontDepth: front.depth,
      inOrder: [['dispatch', dispatch.width] as const, ...retirement.inOrder],
      branchEndsGroup: dispatch.settings.branchEndsGroup,
      delayOf: (label: string, column: string) => delays().get(`${label} ${column}`),
    };
    return new TimingRules(dispatch.context, shape, trace.instructions).all();
  }

  /** Runs again, to learn the last thing that held up each cell of the timing table. */
  private lastDelays(cycles: number): Map<string, Delay> {
    const own = this.own();
    const delays = new Map<string, Delay>();
    const state = this.start(false);
    while (!this.finished(state) && this.cycle(state) <= cycles) {
      const events: SimEvent[] = [];
      this.advance(state, events, new StallNarrator(own.events(), [], events, () => own.nextToDispatch()));
      for (const event of events) {
        const stall = event.kind === 'stall' && stallType(own.events(), event.cause);
        if (stall)
          delays.set(`${event.instruction} ${delayedColumn(stall, event.facts.started === true)}`, { stall, event });
        const wait = own.core.front.waitOf?.(event);
        if (wait) delays.set(`${wait.instruction} ${wait.column}`, wait);
      }
    }
    return delays;
  }

  readonly mistaken = once((): MistakenMachine<CoreState>[] =>
    inReleasedOrder(this.truth().mistakes()).map(({ id, name, correction, adopt }) => {
      const assembly = once(() => new Assembly(adopt(compose(this.specification))));
      return {
        misconception: { id, name, correction },
        machine: new CoreMachine(this.specification, assembly, this.truth),
      };
    }),
  );
}

function isDrained({ clock, stores, front }: Core): boolean {
  return !clock.state.midCycle && !stores.hasUnwritten && !front.upcoming() && front.queued().length === 0;
}
