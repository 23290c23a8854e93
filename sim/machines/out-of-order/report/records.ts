import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import type { BranchRecord, InstructionRecord, TimingColumn } from '../../../model/trace';
import type { Fetched, FrontEnd } from '../../../parts/front-end';
import { type Entry, Phase } from '../entry';
import { type Context, Part } from '../part';
import type { Renaming } from '../renaming';
import type { Stations, Units } from '../scheduler';

/** Nothing, in a run that keeps only its totals. */
type State = { readonly instructions: InstructionRecord[]; readonly branches: BranchRecord[] } | null;

/** The timing table: a row for each instruction that has been fetched. */
export class Records extends Part<State> {
  constructor(
    context: Context,
    private readonly front: FrontEnd,
    private readonly stations: Stations,
    private readonly units: Units,
    private readonly renaming: Renaming,
  ) {
    super(context);
  }

  start(record: boolean): State {
    return record ? { instructions: [], branches: [] } : null;
  }

  /** Writes down the row of an instruction that has retired or been squashed. */
  keep(entry: Entry): void {
    if (this.state !== null) this.state.instructions[entry.number] = this.rowOf(entry);
  }

  /** Writes down an instruction that was squashed before it could dispatch. */
  discard(fetched: Fetched): void {
    if (!this.state) return;
    this.state.instructions[fetched.number] = { ...this.fetchRow(fetched), squashed: true, squashedAt: this.clock.now };
  }

  /** The rows from number `first` on, with those of the instructions in flight as far as they have come. */
  from(first: number): InstructionRecord[] {
    const records = this.state?.instructions.slice(first) ?? [];
    for (const entry of this.window.entries) {
      if (entry.number >= first) records[entry.number - first] ??= this.rowOf(entry);
    }
    for (const fetched of this.front.queued()) records[fetched.number - first] = this.fetchRow(fetched);
    return records;
  }

  private fetchRow({ number, index, fetch }: Fetched): InstructionRecord {
    const record = { label: labelOf(number), index, text: this.routes[index]!.instruction.text, squashed: false };
    return fetch === NEVER ? record : { ...record, fetch };
  }

  private rowOf(entry: Entry): InstructionRecord {
    const { hasResult, memoryStep, store } = entry.route;
    const record = this.fetchRow(entry);
    const now = Math.min(this.clock.now, entry.squashed);
    const keep = (column: TimingColumn, cycle: number, until = now): void => {
      if (cycle <= until) record[column] = cycle;
    };
    keep('dispatch', entry.dispatch);
    keep('issue', entry.executeStart - this.timing.issueLead);
    keep('executeStart', entry.executeStart);
    keep('executeEnd', entry.executeEnd, this.clock.state.midCycle && entry.finished === NEVER ? now - 1 : now);
    if (memoryStep) keep('memory', entry.memory);
    if (hasResult) keep('result', entry.finished);
    keep('commit', entry.commit);
    record.station = this.stations.nameOf(entry);
    if (entry.executeStart <= now) record.unit = this.units.nameOf(entry);
    this.renaming.addNames(entry, record);
    const { write } = entry;
    if (entry.finished !== NEVER && (write || store)) record.value = (write ?? entry).value;
    if (entry.phase === Phase.Squashed) Object.assign(record, { squashed: true, squashedAt: entry.squashed });
    return record;
  }
}
