import { cellId, type Table } from '../../model/frame';
import { asDrawn, CounterTable, historyColumn, historyText, type TableState } from './counter-table';
import type { Design } from './design';
import type { BranchLog, Reason } from './events';
import type { BranchRules } from './rules';
import { type PredictorSettings, STATIC_KINDS } from './settings';
import type { BranchSite } from './site';

export interface DirectionState {
  /** One for each component, and then the chooser's. */
  readonly tables: readonly TableState[];
  history: number;
}

/** What the tables said of one branch, kept until it trains them. */
export interface Guess {
  readonly taken: boolean;
  readonly slots: readonly number[];
  readonly votes: readonly boolean[];
}

/** What one table learns from a branch. `remembered` is the outcome that goes into histories. */
interface Lesson {
  readonly slot: number;
  readonly address: number;
  readonly history: number;
  readonly taken: boolean;
  readonly remembered: boolean;
}

const TAKEN: Guess = { taken: true, slots: [], votes: [] };
const NOT_TAKEN: Guess = { taken: false, slots: [], votes: [] };
const [AYE, NAY] = [[true], [false]];
const HISTORY_CELL = cellId('history', 'global', 'history');

export function fixedGuess(taken: boolean): Guess {
  return taken ? TAKEN : NOT_TAKEN;
}

/** Predicts whether a conditional branch is taken: by a static scheme, one table, a tournament or a vote. */
export class DirectionPredictor {
  /** The components, and then the chooser. */
  readonly tables: readonly CounterTable[];
  private readonly settings: PredictorSettings;
  private readonly hints: ReadonlySet<string | number | undefined>;

  constructor(
    private readonly design: Design,
    private readonly rules: BranchRules,
  ) {
    this.settings = design.settings.predictor;
    const designs = design.chooser ? [...design.components, design.chooser] : design.components;
    this.tables = designs.map((each) => new CounterTable(each, this.settings, rules));
    this.hints = new Set(this.settings.hints.map((hint) => (typeof hint === 'string' ? hint.toLowerCase() : hint)));
  }

  start(): DirectionState {
    return {
      tables: this.tables.map(() => ({ counters: new Map(), histories: new Map() })),
      history: asDrawn(this.settings.initialHistory, this.design.globalBits, this.settings),
    };
  }

  guess(state: DirectionState, site: BranchSite): Guess {
    if (this.tables.length === 0) return fixedGuess(this.staticallyTaken(site));
    if (this.tables.length > 1) return this.combine(state, site);
    const table = this.tables[0]!;
    const own = state.tables[0]!;
    const slot = table.slotFor(own, site.address, state.history);
    const taken = table.counter.predictsTaken(table.value(own, slot));
    return { taken, slots: [slot], votes: taken === true ? AYE : NAY };
  }

  private combine(state: DirectionState, site: BranchSite): Guess {
    const slots = this.tables.map((_, at) => this.slotOf(state, at, site));
    const votes = slots.map((slot, at) => this.vote(state, at, slot));
    return { taken: this.decide(votes), slots, votes };
  }

  private slotOf(state: DirectionState, at: number, { address }: BranchSite): number {
    return this.tables[at]!.slotFor(state.tables[at]!, address, state.history);
  }

  private vote(state: DirectionState, at: number, slot: number): boolean {
    const table = this.tables[at]!;
    return table.counter.predictsTaken(table.value(state.tables[at]!, slot));
  }

  /** What the counters that made a guess would say now. */
  nowTaken(state: DirectionState, { taken, slots }: Guess): boolean {
    if (slots.length === 0) return taken;
    return this.decide(slots.map((slot, at) => this.vote(state, at, slot)));
  }

  /** The facts that say why a guess came out as it did. */
  reason(state: DirectionState, { slots, votes }: Guess): Reason {
    const [first] = this.tables;
    if (!first) return { by: STATIC_KINDS.find((kind) => kind === this.settings.kind)! };
    if (this.tables.length === 1) {
      const counter = first.counter.text(first.value(state.tables[0]!, slots[0]!));
      return { by: 'counter', entry: first.describe(slots[0]!), counter };
    }
    const { components } = this.design;
    const said = components.map(({ name }, at) => `${name} says ${votes[at] ? 'T' : 'N'}`).join(', ');
    return this.design.chooser
      ? { by: 'tournament', said, chosen: components[Number(votes[2])]!.name }
      : { by: 'vote', said };
  }

  /** `history` is the global history from when the guess was made. */
  train(
    state: DirectionState,
    { address, guess, history }: Trained,
    taken: boolean,
    who: string,
    log?: BranchLog,
  ): void {
    const remembered = this.rules.remembers(guess.taken, taken);
    for (let at = 0; at < this.design.components.length; at++) {
      const table = this.tables[at]!;
      const own = state.tables[at]!;
      if (table.design.historyBits === 0) this.count(table, own, guess.slots[at]!, taken, who, log);
      else this.trainByHistory(table, own, { slot: guess.slots[at]!, address, history, taken, remembered }, who, log);
    }
    if (this.design.chooser) this.trainChooser(state, guess, taken, who, log);
    if (this.design.globalBits === 0 || this.settings.speculativeHistory) return;
    this.shift(state, state.history, remembered, 'global-history', who, log);
  }

  private trainByHistory(table: CounterTable, own: TableState, lesson: Lesson, who: string, log?: BranchLog): void {
    const { slot, address, history, taken, remembered } = lesson;
    const before = table.history(own, address, history);
    const after = this.rules.shift(before, remembered, table.design.historyBits);
    this.count(
      table,
      own,
      this.rules.slotToTrain(slot, () => table.slot(address, after)),
      taken,
      who,
      log,
    );
    if (!table.hasLocalHistories) return;
    const index = table.historyIndex(address);
    own.histories.set(index, after);
    if (!log) return;
    const facts = { index, taken, from: table.historyText(before), to: table.historyText(after) };
    log.push({ kind: 'update', cause: 'local-history', instruction: who, cells: [table.historyCell(index)], facts });
  }

  /** Makes the global history `from` with one more outcome. */
  shift(
    state: DirectionState,
    from: number,
    taken: boolean,
    cause: 'global-history' | 'speculative-history' | 'history-repaired',
    who: string,
    log?: BranchLog,
  ): void {
    if (this.design.globalBits === 0) return;
    state.history = this.rules.shift(from, taken, this.design.globalBits);
    const facts = log && { taken, from: this.historyText(from), to: this.historyText(state.history) };
    if (facts) log.push({ kind: 'update', cause, instruction: who, cells: [HISTORY_CELL], facts });
  }

  restore(state: DirectionState, history: number, log?: BranchLog): void {
    if (state.history === history) return;
    state.history = history;
    const facts = { to: this.historyText(history) };
    log?.push({ kind: 'recover', cause: 'history-restored', cells: [HISTORY_CELL], facts });
  }

  historyText(history: number): string {
    return historyText(history, this.design.globalBits, this.settings);
  }

  /** `truth` picks the rows, so that a mistaken predictor draws the same ones. */
  draw(
    state: DirectionState,
    truth: DirectionPredictor,
    addresses: readonly number[],
    finalState: () => DirectionState,
  ): Table[] {
    const tables = truth.tables.flatMap((table, at) => {
      const own = state.tables[at]!;
      const counters = table.table(
        own,
        table.rows(addresses, () => finalState().tables[at]!),
      );
      return table.hasLocalHistories
        ? [table.historiesTable(own, table.historyIndexes(addresses)), counters]
        : [counters];
    });
    if (this.design.globalBits === 0) return tables;
    const history: Table = {
      id: 'history',
      title: 'Global history',
      role: 'predictor',
      holds: 'histories',
      rowHeading: 'Register',
      columns: [historyColumn('history', 'History', this.design.globalBits)],
      rows: [{ id: 'global', label: 'GHR', cells: { history: this.historyText(state.history) } }],
    };
    return [history, ...tables];
  }

  private decide(votes: readonly boolean[]): boolean {
    if (this.design.chooser) return votes[Number(votes[2])]!;
    let ayes = 0;
    for (const vote of votes) if (vote) ayes++;
    return 2 * ayes > votes.length;
  }

  private staticallyTaken({ address, directTarget, mnemonic, label }: BranchSite): boolean {
    switch (this.settings.kind) {
      case 'backward-taken':
        return directTarget !== undefined && directTarget <= address;
      case 'hinted':
        return (
          this.hints.has(address) || this.hints.has(mnemonic.toLowerCase()) || this.hints.has(label?.toLowerCase())
        );
      default:
        return this.settings.kind === 'taken';
    }
  }

  private count(table: CounterTable, own: TableState, slot: number, up: boolean, who: string, log?: BranchLog): void {
    const stored = own.counters.get(slot);
    const before = stored ?? table.value(own, slot);
    const after = table.counter.next(before, up);
    if (after !== stored) own.counters.set(slot, after);
    if (log !== undefined) log.push({ ...this.counted(table, slot, up, before, after), instruction: who });
  }

  private counted(
    table: CounterTable,
    slot: number,
    up: boolean,
    before: number,
    after: number,
  ): Parameters<BranchLog['push']>[0] {
    const { id } = table.design;
    const [from, to] = [table.counter.text(before), table.counter.text(after)];
    const winner = this.design.components[Number(up)]?.name ?? '';
    const facts = { table: id, entry: table.describe(slot), from, to };
    const event = { kind: 'update' as const, cells: [table.cell(slot)] };
    if (id === 'chooser') return { ...event, cause: id, facts: { ...facts, winner } };
    return { ...event, cause: 'counter', facts: { ...facts, taken: up } };
  }

  private trainChooser(state: DirectionState, guess: Guess, taken: boolean, who: string, log?: BranchLog): void {
    const [chooser, own, slot] = [this.tables[2]!, state.tables[2]!, guess.slots[2]!];
    const secondRight = guess.votes[1] === taken;
    if (this.rules.movesChooser(guess.votes[0] === taken, secondRight)) {
      this.count(chooser, own, slot, secondRight, who, log);
      return;
    }
    // Written back unchanged, so that the entry counts as touched and is drawn.
    own.counters.set(slot, chooser.value(own, slot));
    log?.push({
      kind: 'update',
      cause: 'chooser-kept',
      instruction: who,
      cells: [chooser.cell(slot)],
      facts: { table: 'chooser' },
    });
  }
}

export interface Trained {
  readonly address: number;
  readonly guess: Guess;
  readonly history: number;
}
