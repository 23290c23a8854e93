import { FEED_SENTENCES, labelOf } from '../alone';
import { foresee, once } from '../foresee';
import type { ListingLine, Moment, SimEvent, Table } from '../frame';
import type { Convention, Machine, MistakenMachine } from '../machine';
import { sentence, type Sentences } from '../sentences';
import { inWords, type Words } from '../settings/words';
import { hex } from '../spelling';
import type { BranchRecord, InstructionRecord, Summary, Trace } from '../trace';
import { type BranchState, BranchUnit, explainPrediction, mispredicted, type Prediction } from './branch-unit';
import { counterColumn, letter, logCell, type LogRow, LogTable } from './log-table';
import type { BranchSettings } from './settings';
import { direction } from './site';
import type { BranchSource, SourceState, Upcoming } from './source';

interface State {
  readonly source: SourceState;
  readonly unit: BranchState;
  conditionalBranches: number;
  mispredictions: number;
  wrongTargets: number;
  readonly records?: { rows: LogRow[]; instructions: InstructionRecord[]; branches: BranchRecord[] };
}

/** A program's log has spare rows up to a multiple of this, so that its length does not tell when a loop ends. */
const ROW_BLOCK = 4;

const SENTENCES: Sentences = {
  ...FEED_SENTENCES,
  outcome: (who, { taken, right, operands }) =>
    `${who} is ${direction(Boolean(taken))}${operands ? `, with ${operands}` : ''}, so the prediction was ${right ? 'right' : 'wrong'}.`,
};

/** A branch unit alone. Each step predicts one branch and then trains the tables with its outcome. */
export class PredictorMachine implements Machine<State> {
  private readonly unit: BranchUnit;
  private readonly log: LogTable;
  private readonly finalState: () => State;

  constructor(
    private readonly settings: BranchSettings & { readonly words: Words },
    private readonly source: BranchSource,
    mistake?: { readonly unit: BranchUnit; readonly finalState: () => State },
  ) {
    const { sites, program, targets } = source;
    this.finalState = mistake?.finalState ?? once(() => foresee(this));
    this.unit =
      mistake?.unit ?? new BranchUnit(settings, sites, { program, targets, finalState: () => this.finalState().unit });
    this.log = new LogTable(this.unit, source.given);
  }

  start(record: boolean): State {
    const records = record ? { rows: [], instructions: [], branches: [] } : undefined;
    const counts = { conditionalBranches: 0, mispredictions: 0, wrongTargets: 0 };
    return { source: this.source.start(), unit: this.unit.start(), ...counts, records };
  }

  step(state: State, log?: SimEvent[]): void {
    const branch = this.source.upcoming(state.source)!;
    const { taken, target } = branch.outcome;
    const [step, who] = [state.source.done, labelOf(branch.index)];
    const events = log && ([] as SimEvent[]);

    const prediction = this.unit.predict(state.unit, branch.site, who, events, branch.outcome);
    const wrong = mispredicted(prediction, taken, target);
    events?.push(this.outcomeEvent(state, branch, !wrong));
    this.unit.update(state.unit, prediction, taken, target, who, events);
    if (wrong) this.unit.repair(state.unit, prediction, taken, who, events);

    this.count(state, branch, prediction, wrong);
    log?.push(...events!.map((event) => this.log.withCell(event, step)));
    this.source.advance(state.source, log, log ? [logCell(step + 1, 'branch')] : []);
  }

  finished(state: State): boolean {
    return this.source.upcoming(state.source) === undefined;
  }

  cycle(state: State): number {
    return state.source.done;
  }

  moment(state: State): Moment {
    return { unit: 'branch', cycle: state.source.done };
  }

  tables(state: State): Table[] {
    const { rows = [], instructions = [] } = state.records ?? {};
    const total = this.source.given?.length ?? (Math.floor(this.finalState().source.done / ROW_BLOCK) + 1) * ROW_BLOCK;
    const log = this.log.table(rows, instructions, this.source.upcoming(state.source), total);
    return inWords(this.settings.words, [log, ...this.unit.tables(state.unit), ...this.source.tables(state.source)]);
  }

  listing(state: State): ListingLine[] {
    return this.source.listing(state.source);
  }

  summary({ source, conditionalBranches, mispredictions, wrongTargets }: State): Summary {
    const counters = this.settings.btb || this.settings.returnStack ? { counters: { wrongTargets } } : {};
    return {
      cycles: source.done,
      ...this.source.totals(source),
      squashed: 0,
      conditionalBranches,
      mispredictions,
      ...counters,
    };
  }

  trace(state: State): Trace {
    const { instructions = [], branches = [] } = state.records ?? {};
    return { ...this.summary(state), instructions, branches, memory: this.source.memory(state.source) };
  }

  explain(event: SimEvent): string {
    return sentence(SENTENCES, event) ?? explainPrediction(event) ?? '';
  }

  conventions(): Convention[] {
    const rule = 'Each branch is predicted, and then updates the tables before the next one is predicted.';
    return [{ topic: 'Order', rule }, ...this.unit.conventions()];
  }

  timingHeadings(): [] {
    return [];
  }

  timingBounds(): [] {
    return [];
  }

  mistaken(): MistakenMachine<State>[] {
    return this.unit.mistaken().map(({ misconception, unit }) => ({
      misconception,
      machine: new PredictorMachine(this.settings, this.source, { unit, finalState: this.finalState }),
    }));
  }

  private outcomeEvent({ source }: State, { index, outcome }: Upcoming, right: boolean): SimEvent {
    const { program } = this.source;
    const read = program?.instructions[index]!.sources.filter((register) => !program.registers[register]!.zero) ?? [];
    const operands = read.map(
      (register) => `${program!.registers[register]!.name} = ${source.feed!.registers[register]}`,
    );
    const facts = { taken: outcome.taken, right, operands: operands.join(' and ') };
    return {
      kind: 'resolve',
      cause: 'outcome',
      instruction: labelOf(index),
      cells: [logCell(source.done, 'outcome')],
      facts,
    };
  }

  private count(state: State, branch: Upcoming, prediction: Prediction, wrong: boolean): void {
    const { site, outcome, index, text } = branch;
    const conditional = site.control === 'conditional';
    const wrongWay = conditional && prediction.taken !== outcome.taken;
    if (conditional) state.conditionalBranches++;
    if (wrongWay) state.mispredictions++;
    else if (wrong) state.wrongTargets++;
    if (!state.records) return;
    state.records.rows.push(this.row(state.unit, branch, prediction));
    state.records.instructions.push({ label: labelOf(index), index, text, squashed: false });
    if (conditional)
      state.records.branches.push({ address: site.address, predicted: prediction.taken, taken: outcome.taken });
  }

  private row(
    { direction: tables, targets }: BranchState,
    { site, outcome, text }: Upcoming,
    prediction: Prediction,
  ): LogRow {
    const { buffer, direction: predictor } = this.unit;
    const row: Record<string, string> = {
      branch: text,
      prediction: letter(prediction.taken),
      outcome: letter(outcome.taken),
    };
    if (prediction.taken) row.target = hex(prediction.next);
    const entry =
      buffer?.settings.kind === 'counters' && prediction.buffered ? buffer.lookUp(targets, site.address) : undefined;
    if (entry) row.counter = buffer!.counter.text(entry.counter);
    if (site.control !== 'conditional') return row;
    predictor.tables.forEach((table, at) => {
      const own = tables.tables[at]!;
      row[counterColumn(table.design.id)] = table.counter.text(table.value(own, prediction.guess.slots[at]!));
      if (table.hasLocalHistories) row.local ??= table.historyText(table.history(own, site.address, 0));
    });
    if (this.unit.design.globalBits > 0) row.history = predictor.historyText(tables.history);
    return row;
  }
}
