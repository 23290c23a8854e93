import type { Instruction } from '../../../isa/instruction';
import { startSystem, type SystemState } from '../../../isa/system/call';
import { noteCall } from '../../../model/services';
import type { Core } from '../compose';
import { type Entry, Phase, type Write } from '../entry';
import { type Context, Part } from '../part';
import type { Exit } from '../retirement';

type Parts = Pick<
  Core,
  | 'front'
  | 'renaming'
  | 'retirement'
  | 'recovery'
  | 'stations'
  | 'queues'
  | 'wakeup'
  | 'branches'
  | 'stores'
  | 'loadsAndStores'
  | 'traps'
  | 'records'
  | 'squash'
>;

/** Makes final what retirement lets go. Its state is the system's, since only a retired call is served. */
export class Commit extends Part<SystemState> implements Exit {
  readonly drains: boolean;

  constructor(
    context: Context,
    private readonly parts: Parts,
  ) {
    super(context);
    this.drains = parts.recovery.drains;
  }

  start(): SystemState {
    return startSystem();
  }

  run(): void {
    const totals = this.tally.state;
    const before = totals.committed;
    this.parts.retirement.run(this);
    this.tally.cycleCommitted(totals.committed - before);
  }

  commit(entry: Entry): void {
    const { write, secondWrite } = entry;
    entry.commit = this.clock.now;
    if (write !== null) this.commitWrite(entry, write);
    if (secondWrite !== null) this.commitWrite(entry, secondWrite);
    this.retire(entry);
    if (entry.route.store) this.commitStore(entry);
    if (entry.mispredicted && !entry.recovered) this.parts.squash.recover(entry);
  }

  private commitWrite(entry: Entry, write: Write): void {
    if (write.ready === false) this.parts.wakeup.broadcast(write);
    this.parts.renaming.commit(entry, write);
  }

  private commitStore(store: Entry): void {
    const { stores, loadsAndStores, squash } = this.parts;
    stores.committed(store);
    const early = loadsAndStores.order.storeCommitted(store);
    if (early) squash.refetchFrom(early, 'load-replay');
  }

  retire(entry: Entry): void {
    const { parts } = this;
    const { route, write, secondWrite } = entry;
    entry.phase = Phase.Retired;
    entry.left = this.clock.now;
    if (route.queued) parts.queues.leave(entry, route);
    if (entry.held !== null) parts.stations.leave(entry);
    if (write !== null) write.previous = null;
    if (secondWrite !== null) secondWrite.previous = null;
    this.tally.state.committed++;
    if (route.system) noteCall(this.state, route.instruction);
    parts.front.retired?.(entry);
    if (route.branch) this.retireBranch(entry, route.instruction);
    parts.records.keep(entry);
  }

  private retireBranch(branch: Entry, { control, address }: Instruction): void {
    const { branches, records } = this.parts;
    const totals = this.tally.state;
    if (branches.trainsAt === 'commit') branches.train(branch);
    if (control !== 'conditional') return;
    totals.conditionalBranches++;
    if (branch.mispredicted) totals.mispredictions++;
    records.state?.branches.push({ address, predicted: branch.prediction!.taken, taken: branch.taken });
  }

  drain(entry: Entry): void {
    entry.left = this.clock.now;
    this.parts.queues.leave(entry, entry.route);
    this.parts.renaming.returnTags(entry, true);
  }

  takeException(entry: Entry): void {
    this.parts.traps.take(entry);
  }
}
