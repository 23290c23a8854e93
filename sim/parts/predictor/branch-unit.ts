import type { Commentary } from '../../model/events';
import { once } from '../../model/foresee';
import type { Table } from '../../model/frame';
import type { Program } from '../../isa/instruction';
import type { Misconception } from '../../model/machine';
import { mistakenRules } from '../../model/mistake';
import { ascending, hex } from '../../model/spelling';
import { branchConventions } from './conventions';
import { type Design, designOf } from './design';
import { DirectionPredictor, type DirectionState, fixedGuess, type Guess, type Trained } from './direction';
import { BRANCH_EVENTS, type BranchLog, type Reason, type TargetSource } from './events';
import { BRANCH_MISTAKES } from './mistakes';
import { Oracle, type OracleState } from './oracle';
import { EMPTY_STACK, popped, pushed, type ReturnStack, stackEvent, stackTables, top } from './return-stack';
import { BRANCH_RULES, type BranchRules } from './rules';
import type { BranchSettings } from './settings';
import type { BranchSite, Outcome } from './site';
import { TargetBuffer, type TargetEntry, type TargetState } from './target-buffer';

export { BRANCH_MISCONCEPTIONS } from './mistakes';
export { programSites } from './site';

export interface BranchState {
  readonly direction: DirectionState;
  readonly targets: TargetState;
  returns: ReturnStack;
  deepest: number;
  /** How many branches have been predicted on the present path. */
  serial: number;
  readonly oracle?: OracleState;
}

/** What fetch does after a branch, and all that is needed later to train the unit or to undo it. Plain data. */
export interface Prediction extends Trained {
  readonly taken: boolean;
  /** The address to fetch next. */
  readonly next: number;
  /** Set when the target buffer said otherwise first, so that fetch learns `next` only in decode. */
  readonly late: boolean;
  readonly control: BranchSite['control'];
  /** Whether the target buffer is told of this branch. */
  readonly buffered: boolean;
  readonly returnsBefore: ReturnStack;
  readonly returnsAfter: ReturnStack;
  readonly serial: number;
}

export interface BranchContext {
  /** Left out for a bare list of branches. */
  readonly program?: Program;
  /** The unit's state at the end of the run. It is asked for only to pick the rows of a large table. */
  readonly finalState: () => BranchState;
  /** Targets that the sites do not show. */
  readonly targets?: readonly number[];
}

const WHOLE_STACK_ROWS = 4;
const USUAL_STRIDE = 4;

export function mispredicted(prediction: Prediction, taken: boolean, target: number): boolean {
  return prediction.taken !== taken || (taken && prediction.next !== target);
}

/** Direction predictor, target buffer and return stack, as any machine that fetches past branches embeds them. */
export class BranchUnit {
  readonly perfect: boolean;
  readonly design: Design;
  readonly direction: DirectionPredictor;
  readonly buffer: TargetBuffer | undefined;
  readonly commentary: Commentary = {
    events: BRANCH_EVENTS,
    rules: () => (this.sites.length === 0 ? [] : branchConventions(this, this.sites, this.stride)),
  };
  private readonly oracle: Oracle | undefined;
  private readonly stride: number;
  /** From a call to where it returns. */
  private readonly callLength: number;
  private readonly bufferDecides: boolean;
  private readonly truth: BranchUnit;
  private readonly finalState: () => BranchState;

  constructor(
    readonly settings: BranchSettings,
    private readonly sites: readonly BranchSite[],
    private readonly context: BranchContext,
    private readonly rules: BranchRules = BRANCH_RULES,
    truth?: BranchUnit,
  ) {
    this.truth = truth ?? this;
    this.finalState = truth?.finalState ?? once(context.finalState);
    this.design = truth?.design ?? designOf(settings);
    this.stride = context.program?.stride ?? USUAL_STRIDE;
    this.callLength = this.stride * (1 + (context.program?.delaySlots ?? 0));
    this.direction = new DirectionPredictor(this.design, rules);
    this.buffer = settings.btb ? new TargetBuffer(settings.btb, this.stride, rules) : undefined;
    this.bufferDecides = settings.btb?.kind === 'btac' || settings.btb?.kind === 'counters';
    this.perfect = settings.predictor.kind === 'perfect' && !this.bufferDecides;
    this.oracle = this.perfect && context.program && sites.length > 0 ? new Oracle(context.program) : undefined;
  }

  start(): BranchState {
    const direction = this.direction.start();
    return { direction, targets: new Map(), returns: EMPTY_STACK, deepest: 0, serial: 0, oracle: this.oracle?.start() };
  }

  /** A host that already knows the outcome passes it, and spares a perfect predictor its oracle. */
  predict(state: BranchState, site: BranchSite, who: string, log?: BranchLog, known?: Outcome): Prediction {
    const { address, control } = site;
    const { serial, returns: returnsBefore } = state;
    const history = state.direction.history;
    const foreseen = this.perfect ? (known ?? this.oracle?.outcome(state.oracle!, serial)) : undefined;
    const buffered = this.isBuffered(site);
    const entry = buffered ? this.buffer!.lookUp(state.targets, address) : undefined;
    const guess = this.guess(state, site, entry, foreseen);
    const stacked =
      control === 'return' ? top(returnsBefore, this.rules.returnsBy(returnsBefore.addresses.length)) : undefined;
    const target = stacked ?? this.targetOf(site, buffered, entry, foreseen);
    const taken = guess.taken && target !== undefined;
    const next = taken ? target : address + this.stride;
    const overridable = buffered && (stacked !== undefined || this.settings.btb?.kind === 'overridden-btac');
    const late = overridable && next !== (entry?.target ?? address + this.stride);
    if (log !== undefined) {
      const source: TargetSource =
        stacked !== undefined ? 'stack' : entry && !late ? 'buffer' : buffered && !taken ? 'miss' : 'decode';
      const facts = {
        ...this.reason(state, site, guess, entry),
        wanted: guess.taken,
        taken,
        next: hex(next),
        source,
        late,
      };
      log.push({ kind: 'predict', cause: 'prediction', instruction: who, cells: [], facts });
    }
    state.serial++;
    if (this.settings.returnStack) this.moveStack(state, site, who, log);
    if (control === 'conditional' && this.settings.predictor.speculativeHistory) {
      this.direction.shift(state.direction, history, taken, 'speculative-history', who, log);
    }
    const returnsAfter = state.returns;
    return { taken, next, late, address, control, guess, history, buffered, returnsBefore, returnsAfter, serial };
  }

  /** Where the target buffer sends fetch after an instruction that is no branch, if its partial tag matches. */
  phantomTarget(state: BranchState, address: number): number | undefined {
    const entry = this.buffer?.lookUp(state.targets, address);
    if (!entry) return undefined;
    const declined = this.settings.btb!.kind === 'counters' && !this.buffer!.counter.predictsTaken(entry.counter);
    return declined ? undefined : entry.target;
  }

  /** Trains the tables with what a branch really did. */
  update(
    state: BranchState,
    prediction: Prediction,
    taken: boolean,
    target: number,
    who: string,
    log?: BranchLog,
  ): void {
    if (prediction.control === 'conditional') this.direction.train(state.direction, prediction, taken, who, log);
    if (!prediction.buffered) return;
    const keep = this.keepsEntry(state, prediction, taken);
    this.buffer!.update(state.targets, prediction.address, { taken, target }, keep, who, log);
  }

  /** Undoes every prediction after a mispredicted branch, and puts that one right. */
  repair(state: BranchState, prediction: Prediction, taken: boolean, who: string, log?: BranchLog): void {
    state.serial = prediction.serial + 1;
    this.restoreStack(state, prediction.returnsAfter, log);
    if (!this.settings.predictor.speculativeHistory) return;
    const from = this.rules.repairFrom(prediction.history, state.direction.history);
    if (prediction.control !== 'conditional') this.direction.restore(state.direction, from, log);
    else this.direction.shift(state.direction, from, taken, 'history-repaired', who, log);
  }

  /** Undoes a prediction and every later one, when their branches are flushed. */
  rewind(state: BranchState, oldest: Prediction, log?: BranchLog): void {
    state.serial = oldest.serial;
    this.restoreStack(state, oldest.returnsBefore, log);
    if (this.settings.predictor.speculativeHistory) this.direction.restore(state.direction, oldest.history, log);
  }

  tables(state: BranchState): Table[] {
    if (this.sites.length === 0) return [];
    const { conditional, buffered, targets, returns } = this.truth.drawn();
    const { returnStack } = this.settings;
    const tables: Table[] = [];
    if (conditional.length > 0) {
      tables.push(
        ...this.direction.draw(state.direction, this.truth.direction, conditional, () => this.finalState().direction),
      );
    }
    if (buffered.length > 0)
      tables.push(...this.buffer!.tables(state.targets, buffered, targets, this.context.program));
    if (returnStack && returns.length > 0) {
      const depth = returnStack.entries <= WHOLE_STACK_ROWS ? returnStack.entries : this.finalState().deepest + 1;
      tables.push(
        ...stackTables(state.returns, Math.min(depth, returnStack.entries), returnStack.overflow === 'count', returns),
      );
    }
    return tables;
  }

  /** Every address that a prediction could name. */
  addresses(): readonly string[] {
    return this.truth.drawn().targets;
  }

  mistaken(): { misconception: Misconception; unit: BranchUnit }[] {
    if (this.sites.length === 0) return [];
    return mistakenRules(BRANCH_MISTAKES, this.rules, this.design).map(({ misconception, rules }) => ({
      misconception,
      unit: new BranchUnit(this.settings, this.sites, this.context, rules, this),
    }));
  }

  private readonly drawn = once(() => {
    const where = (wanted: (site: BranchSite) => boolean): number[] =>
      ascending(this.sites.filter(wanted).map((site) => site.address));
    const direct = this.sites.flatMap((site) => [site.address + this.stride, site.directTarget ?? site.address]);
    const anywhere = this.sites.some((site) => site.directTarget === undefined) ? this.context.program : undefined;
    const indirect = anywhere?.instructions.map((instruction) => instruction.address) ?? [];
    const seen = anywhere && this.buffer ? [...this.finalState().targets.values()] : [];
    const stray = seen.flatMap((set) => set.lines.flatMap((entry) => entry?.target ?? []));
    const calls = where((site) => site.control === 'call');
    return {
      conditional: where((site) => site.control === 'conditional'),
      buffered: where((site) => this.isBuffered(site)),
      targets: ascending([...direct, ...indirect, ...stray, ...(this.context.targets ?? [])]).map(hex),
      returns: ascending(calls.flatMap((call) => [call, call + this.callLength])).map(hex),
    };
  });

  private isBuffered({ control, directTarget }: BranchSite): boolean {
    if (!this.buffer) return false;
    return !(this.buffer.settings.directJumps && control !== 'conditional' && directTarget !== undefined);
  }

  private guess(state: BranchState, site: BranchSite, entry?: TargetEntry, foreseen?: Outcome): Guess {
    if (site.control !== 'conditional') return fixedGuess(true);
    if (this.perfect) return fixedGuess(foreseen?.taken ?? false);
    if (!this.bufferDecides) return this.direction.guess(state.direction, site);
    const { settings, counter } = this.buffer!;
    return fixedGuess(entry !== undefined && (settings.kind === 'btac' || counter.predictsTaken(entry.counter)));
  }

  private targetOf(site: BranchSite, buffered: boolean, entry?: TargetEntry, foreseen?: Outcome): number | undefined {
    if (!buffered) return site.directTarget ?? foreseen?.target;
    return this.buffer!.settings.kind === 'overridden-btac' ? (site.directTarget ?? entry?.target) : entry?.target;
  }

  private reason(state: BranchState, site: BranchSite, guess: Guess, entry?: TargetEntry): Reason {
    if (site.control !== 'conditional') return { by: 'unconditional' };
    if (!this.bufferDecides) return this.direction.reason(state.direction, guess);
    if (!entry) return { by: 'miss' };
    return this.settings.btb!.kind === 'btac' ? { by: 'hit' } : { by: 'entry', counter: String(entry.counter) };
  }

  private keepsEntry(state: BranchState, prediction: Prediction, taken: boolean): boolean {
    const { kind, removeOnNotTaken } = this.buffer!.settings;
    if (prediction.control !== 'conditional') return true;
    if (kind === 'overridden-btac') return this.direction.nowTaken(state.direction, prediction.guess);
    return taken || !(kind === 'btac' || (removeOnNotTaken && prediction.taken));
  }

  private moveStack(state: BranchState, { control, address }: BranchSite, who: string, log?: BranchLog): void {
    if (control !== 'call' && control !== 'return') return;
    const before = state.returns;
    const isCall = control === 'call';
    const back = this.rules.returnAddress(address, this.callLength);
    state.returns = isCall
      ? pushed(before, back, this.settings.returnStack!)
      : popped(before, this.rules.returnsBy(before.addresses.length));
    state.deepest = Math.max(state.deepest, state.returns.addresses.length);
    log?.push(stackEvent(isCall ? 'return-pushed' : 'return-popped', before, state.returns, who));
  }

  private restoreStack(state: BranchState, saved: ReturnStack, log?: BranchLog): void {
    const event = log && stackEvent('returns-restored', state.returns, saved);
    if (event?.cells.length) log?.push(event);
    state.returns = saved;
  }
}
