import type { Program } from '../../isa/instruction';
import type { Workload } from '../../model/engine';
import type { Hierarchy } from '../../parts/cache/hierarchy';
import { designOf, type FrontEnd, frontEnd, IdealFrontEnd, PipelinedFrontEnd } from '../../parts/front-end';
import type { BranchUnit } from '../../parts/predictor/branch-unit';
import { has } from '../../settings/describe';
import { numberOf } from '../../settings/resources';
import { Branches } from './branches';
import { Caches } from './caches';
import { Clock, Tally } from './clock';
import { Cycle } from './cycle';
import * as memory from './memory';
import { type Context, type Outlook, started } from './part';
import { Pause } from './pause';
import * as recovering from './recovery';
import * as schemes from './renaming';
import { Records } from './report/records';
import { SHORT_PROGRAM, Status } from './report/status';
import { AfterResult, AtResult, ReorderBuffer, type Retirement, robEntryNames } from './retirement';
import { routesOf } from './routes';
import { Buses, Queues, Selection, Stations, Units, Wakeup, WakeupByName } from './scheduler';
import type { CoreSettings } from './settings';
import { Commit } from './stages/commit';
import { Dispatch } from './stages/dispatch';
import { Execute } from './stages/execute';
import { Issue } from './stages/issue';
import { Result } from './stages/result';
import { Squash } from './stages/squash';
import { Timing } from './timing';
import { ImpreciseTraps, type Traps, TrapsAtCommit, TrapsAtResult, TrapsWithHistory } from './traps';
import { ValuePrediction } from './value-prediction';
import { Window } from './window';

// This is the one place that asks what kind of machine it is. Everywhere else, a stage calls the part that it was given.

/** All that a machine is made from. The predictor and the caches keep no state of their own, and so can be shared. */
export interface Specification {
  readonly settings: CoreSettings;
  readonly workload: Workload;
  readonly predictor: BranchUnit;
  readonly hierarchy: Hierarchy | undefined;
}

/** The parts of one machine. */
export interface Core {
  readonly clock: Clock;
  readonly tally: Tally;
  readonly timing: Timing;
  readonly window: Window;
  readonly stations: Stations;
  readonly retirement: Retirement;
  readonly queues: Queues;
  readonly renaming: schemes.Renaming;
  readonly recovery: recovering.Recovery;
  readonly selection: Selection;
  readonly stores: memory.StoreQueue;
  readonly prediction: ValuePrediction | undefined;
  readonly front: FrontEnd;
  readonly status: Status;
  readonly branches: Branches;
  readonly caches: Caches | undefined;
  readonly wakeup: Wakeup;
  readonly units: Units;
  readonly buses: Buses;
  readonly ports: memory.Ports;
  readonly ordering: memory.Ordering;
  readonly loadsAndStores: memory.LoadStoreUnit;
  readonly pause: Pause;
  readonly traps: Traps;
  readonly records: Records;
  readonly dispatch: Dispatch;
  readonly issue: Issue;
  readonly execute: Execute;
  readonly result: Result;
  readonly commit: Commit;
  readonly squash: Squash;
  readonly cycle: Cycle;
}

export function compose(specification: Specification): Core {
  const { settings, workload, predictor, hierarchy } = specification;
  const { width } = settings;
  const context = contextOf(specification);
  const { clock, tally, timing, window } = context;

  const branches = started(new Branches(context, settings, predictor));
  const caches = hierarchy && started(new Caches(context, hierarchy));
  const front = frontEndOf(context, settings, branches, caches);
  const pause = started(new Pause(context));

  const stations = started(new Stations(context, settings));
  const queues = started(new Queues(context, settings.queues));
  const units = started(new Units(context, settings.units, settings.timing.unitFreedAt));
  const renaming = started(renamingOf(context, settings, workload, stations));
  const Waking = settings.renaming === 'none' ? WakeupByName : Wakeup;
  const wakeup = started(new Waking(context, renaming, settings.loadsAndStores.storeDataDelay));
  const selection = started(new Selection(context, settings.selection, numberOf(width.issue), stations));
  const buses = started(new Buses(context, settings.buses, numberOf(width.result), units));

  const ports = started(new memory.Ports(context, settings));
  const Stores = settings.rob === undefined ? memory.WriteAtFinish : memory.WriteAtCommit;
  const stores = started(new Stores(context, settings.loadsAndStores, ports, caches));
  const prediction = predictsValues(settings)
    ? started(new ValuePrediction(context, settings.shortcuts, renaming, stores))
    : undefined;
  const ordering = started(orderingOf(context, settings, stores, prediction));
  const loadsAndStores = started(new memory.LoadStoreUnit(context, settings, ordering, stores, ports, caches, wakeup));

  const retirement = started(retirementOf(context, settings, stores, queues));
  const recovery = started(recoveryOf(context, settings, { renaming, retirement, queues }, pause, front));
  const records = started(new Records(context, front, stations, units, renaming));
  const status = new Status(context, records, front, retirement);

  const squash = new Squash(context, { front, pause, branches, recovery, stations, wakeup, units, stores, records });
  const traps = started(new (trapsOf(settings))(context, settings.traps, workload, squash, pause, branches));
  const execute = new Execute(context, settings, { renaming, stations, wakeup, units, loadsAndStores });
  const issue = new Issue(context, { renaming, stations, wakeup, selection, units, branches, loadsAndStores, execute });
  const result = new Result(context, settings.storesAndBranchesHaveResult, {
    renaming,
    retirement,
    stations,
    wakeup,
    selection,
    units,
    buses,
    loadsAndStores,
    prediction,
    traps,
    execute,
    squash,
  });
  const commit = started(
    new Commit(context, {
      front,
      renaming,
      retirement,
      recovery,
      stations,
      queues,
      wakeup,
      branches,
      stores,
      loadsAndStores,
      traps,
      records,
      squash,
    }),
  );
  const dispatch = started(
    new Dispatch(context, settings.dispatch, numberOf(width.dispatch), {
      front,
      pause,
      traps,
      branches,
      retirement,
      recovery,
      renaming,
      stations,
      queues,
      wakeup,
      loadsAndStores,
      prediction,
      issue,
      result,
    }),
  );
  const cycle = new Cycle(context, settings.halfCycles, () => core);

  // The tables are drawn in this order.
  const core: Core = {
    clock,
    tally,
    timing,
    window,
    stations,
    retirement,
    queues,
    renaming,
    recovery,
    selection,
    stores,
    prediction,
    front,
    status,
    branches,
    caches,
    wakeup,
    units,
    buses,
    ports,
    ordering,
    loadsAndStores,
    pause,
    records,
    traps,
    dispatch,
    issue,
    execute,
    result,
    commit,
    squash,
    cycle,
  };
  return core;
}

function contextOf(specification: Specification): Context {
  const { settings, workload } = specification;
  const { program } = workload;
  const clock = new Clock(frontDesignOf(settings, program)?.firstCycle ?? settings.timing.firstDispatch);
  // With a reorder buffer, a store usually meets memory only when it commits.
  const storesHaveMemoryStep = settings.rob === undefined || settings.loadsAndStores.storeMemoryCycle;
  return {
    program,
    routes: routesOf(settings, program, storesHaveMemoryStep),
    outlook: outlookOf(specification),
    words: settings.words,
    tables: settings.tables,
    clock,
    tally: new Tally(),
    timing: new Timing(settings, program, clock),
    window: new Window(program.instructions.length),
  };
}

function outlookOf({ settings, workload: { program, exceptions, interrupts }, predictor }: Specification): Outlook {
  const [loads, stores, branches] = [has(program, 'load'), has(program, 'store'), has(program, 'branch')];
  const mispredicts = branches && !predictor.perfect;
  const replays = loads && stores && settings.memoryOrder === 'speculate' && settings.rob !== undefined;
  const faults = exceptions.length > 0;
  const squashes = mispredicts || replays || faults || predictsValues(settings) || interrupts.length > 0;
  const countsExecutions = faults || settings.instructionLatency !== undefined;
  const short = program.instructions.length <= SHORT_PROGRAM;
  const straight = short && !branches && !squashes && program.entry === program.base;
  return { loads, stores, branches, mispredicts, replays, faults, countsExecutions, squashes, straight };
}

function predictsValues({ shortcuts }: CoreSettings): boolean {
  return Object.values(shortcuts).some((entries) => entries !== undefined);
}

/** An instruction cache needs a front end to read it, so it brings the plainest one. */
function frontDesignOf(settings: CoreSettings, program: Program): ReturnType<typeof designOf> | undefined {
  const { caches, btb, returnStack, width, timing } = settings;
  const own = settings.frontEnd ?? (caches?.instruction ? frontEnd.parse({}) : undefined);
  const [dispatchWidth, blockSize] = [numberOf(width.dispatch), caches?.instruction?.blockSize];
  return (
    own && designOf(own, program, { btb, returnStack, dispatchWidth, blockSize, firstDispatch: timing.firstDispatch })
  );
}

function frontEndOf(
  context: Context,
  settings: CoreSettings,
  branches: Branches,
  caches: Caches | undefined,
): FrontEnd {
  const { program, clock, tally } = context;
  const design = frontDesignOf(settings, program);
  if (!design) return new IdealFrontEnd(program, branches, settings.timing.firstDispatch);
  return new PipelinedFrontEnd(design, { clock, tally, branches, caches });
}

function renamingOf(
  context: Context,
  settings: CoreSettings,
  workload: Workload,
  stations: Stations,
): schemes.Renaming {
  const { rob, operandsRead, allocation } = settings;
  const writes = rob === undefined ? schemes.NEWEST_ONLY : schemes.EVERY_WRITE;
  const entries = (): string[] => robEntryNames(rob!, settings.tables.firstRobEntry);
  const spares = settings.renameRegisters ?? schemes.usualSpares(workload, rob);
  const order = allocation.registers;
  switch (settings.renaming) {
    case 'none':
      return new schemes.NoRenaming(context, operandsRead);
    case 'history':
      return new schemes.HistoryBuffer(context, operandsRead);
    case 'stations':
      return new schemes.StationTags(context, stations.names, operandsRead);
    case 'rob':
      return new schemes.RobTags(context, entries(), operandsRead, writes);
    case 'future-file':
      return new schemes.FutureFile(context, entries(), operandsRead, writes);
    case 'rename-file':
      return new schemes.RenameFile(context, schemes.renameTags(workload, spares), operandsRead, writes, order);
    case 'rename-buffer':
      return new schemes.RenameBuffer(context, schemes.renameTags(workload, spares), operandsRead, writes, order);
    case 'physical':
      return new schemes.PhysicalRegisters(
        context,
        schemes.physicalTags(workload, spares),
        operandsRead,
        writes,
        order,
      );
  }
}

function retirementOf(context: Context, settings: CoreSettings, stores: memory.StoreQueue, queues: Queues): Retirement {
  if (settings.rob !== undefined) return new ReorderBuffer(context, settings.rob, settings, stores, queues);
  const valuesWait = settings.renaming === 'rename-file' || settings.renaming === 'rename-buffer';
  return valuesWait ? new AfterResult(context) : new AtResult(context);
}

function recoveryOf(
  context: Context,
  settings: CoreSettings,
  parts: recovering.Undone,
  pause: Pause,
  front: FrontEnd,
): recovering.Recovery {
  const { retirement } = parts;
  if (!(retirement instanceof ReorderBuffer)) return new recovering.DropWaiting(context, settings, parts);
  const undone = { ...parts, retirement };
  // A program without branches has no use for tags or checkpoints, whose tables would only crowd its frames.
  switch (context.outlook.branches ? settings.recovery.by : 'flush') {
    case 'flush':
      return new recovering.Flush(context, settings, undone);
    case 'tags':
      return new recovering.SpeculationTags(context, settings, undone);
    case 'checkpoints':
      return new recovering.Checkpoints(context, settings, undone);
    case 'row-checkpoints':
      return new recovering.RowCheckpoints(context, settings, undone);
    case 'walk':
      return new recovering.Walk(context, settings, undone, pause);
    case 'both-paths':
      return new recovering.BothPaths(context, settings, undone, front);
  }
}

function orderingOf(
  context: Context,
  { memoryOrder, loadsAndStores, rob }: CoreSettings,
  stores: memory.StoreQueue,
  prediction: ValuePrediction | undefined,
): memory.Ordering {
  const mayConflict = context.outlook.loads && context.outlook.stores;
  if (memoryOrder === 'in-order') return new memory.InOrder(context, loadsAndStores, stores);
  if (memoryOrder === 'wait-for-addresses' || !mayConflict)
    return new memory.WaitForAddresses(context, loadsAndStores, stores);
  if (memoryOrder === 'oracle') return new memory.Oracle(context, loadsAndStores, stores);
  if (rob === undefined) return new memory.CheckLate(context, loadsAndStores, stores);
  return new memory.Speculate(context, loadsAndStores, stores, prediction);
}

function trapsOf({
  rob,
  renaming,
  selection,
}: CoreSettings): new (...parts: ConstructorParameters<typeof Traps>) => Traps {
  if (rob !== undefined) return renaming === 'history' ? TrapsWithHistory : TrapsAtCommit;
  return selection.resultShiftRegister ? TrapsAtResult : ImpreciseTraps;
}
