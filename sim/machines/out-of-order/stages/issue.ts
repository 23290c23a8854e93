import { NEVER } from '../../../model/cycles';
import { plural } from '../../../model/spelling';
import { type Stage, stageName } from '../../../settings/words';
import { type AgeList, entriesOf, insert, nextAfter, remove } from '../age-list';
import type { Core } from '../compose';
import { type Entry, isUnderWay, Phase } from '../entry';
import { type Context, Part } from '../part';
import type { Names } from '../renaming';
import { after, type Line } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { Route } from '../routes';
import type { UnitState } from '../scheduler';
import { wanted } from './execute';

const OPERAND = {
  rule: 'execute',
  waitsFor: 'operand',
  delays: 'executeStart',
  because: ({ register, producer }: Names) => `it needs ${register} from ${producer}`,
} as const;

const EVENTS = {
  issue: {
    rule: 'issue',
    sentence: (who, { unit }: { unit: string; station: string }, { stage }) =>
      `${stage('issue')}: ${who} is selected for the ${unit} unit.`,
  },
  'stall/operand': stall<Names>({ ...OPERAND, why: (facts) => `it waits for ${wanted(facts)}` }),
  'stall/operand-late': stall<Names>({
    ...OPERAND,
    why: (facts) => `it has only just been sent ${wanted(facts)}, and cannot use it yet`,
  }),
  'stall/woken-wrongly': stall({
    rule: 'issue',
    waitsFor: 'operand',
    delays: 'executeStart',
    why: () => 'it was selected in the hope that all it needs would come in time, and must be selected again',
    because: () => 'it was selected too soon, and had to be selected again',
  }),
} satisfies CoreEvents;

type Parts = Pick<
  Core,
  'renaming' | 'stations' | 'wakeup' | 'selection' | 'units' | 'branches' | 'loadsAndStores' | 'execute'
>;

/** Sends ready instructions from their stations to the units. */
export class Issue extends Part<undefined, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    private readonly parts: Parts,
  ) {
    super(context);
  }

  run(): void {
    const { wakeup, selection } = this.parts;
    // An explanation says why each instruction waits, so it has to ask those that are asleep too.
    if (this.log !== undefined) this.selectAmong(this.window.entries);
    else if (selection.priority) this.selectAmong(wakeup.state.lanes.flatMap(entriesOf));
    else this.selectOldestFirst();
  }

  private selectAmong(entries: readonly Entry[]): void {
    const { priority } = this.parts.selection;
    const waiting = entries.filter(({ phase }) => phase === Phase.Waiting);
    if (priority) waiting.sort((a, b) => priority(a, b) || a.number - b.number);
    for (const entry of waiting) this.trySelect(entry);
  }

  /** Tries the oldest instruction whose operands are due, of the lanes that may still have a unit, until none is left. */
  private selectOldestFirst(): void {
    const { lanes } = this.parts.wakeup.state;
    const start = this.clock.now + this.timing.issueLead;
    const latest = start - this.timing.resultToExecute;
    let anyPassed = false;
    for (let slots = this.parts.selection.slotsLeft; slots > 0;) {
      const oldest = oldestDue(lanes, latest);
      if (oldest === null) break;
      const found = this.unitFor(oldest, start);
      if (typeof found === 'object') {
        this.select(oldest, found, start);
        slots--;
      } else {
        const lane = oldest.awakeIn!;
        lane.passed = found === 'no-unit' ? lane.youngest : oldest;
        anyPassed = true;
      }
    }
    if (anyPassed) for (let at = 0; at < lanes.length; at++) lanes[at]!.passed = null;
  }

  trySelect(entry: Entry): void {
    const { selection } = this.parts;
    const start = this.clock.now + this.timing.issueLead;
    const found = this.operandsCome(entry, entry.route, start) && this.unitFor(entry, start);
    if (typeof found !== 'object') return;
    if (selection.slotsLeft > 0) this.select(entry, found, start);
    else selection.tellNoSlot(entry, start);
  }

  /** The unit for an instruction whose operands will be there by cycle `start`, if nothing else is in its way. */
  private unitFor(entry: Entry, start: number): UnitState | 'no-unit' | 'waits' {
    const { route } = entry;
    if (!this.isSafe(entry, route, start) || !this.parts.selection.hasItsTurn(entry, start)) return 'waits';
    const unit = this.parts.units.find(route, start);
    if (unit !== undefined) return unit;
    this.parts.units.tellBusy(entry, route);
    return 'no-unit';
  }

  private select(entry: Entry, unit: UnitState, start: number): void {
    const { parts, timing } = this;
    const { route } = entry;
    parts.selection.takeSlot(entry);
    parts.wakeup.sleep(entry);
    insert(this.window.underWay, entry);
    entry.phase = Phase.Selected;
    entry.executeStart = start;
    const end = timing.lastCycle(route, entry, start);
    parts.units.reserve(entry, unit, end);
    const startsNow = start === this.clock.now;
    // What starts now says itself when it will finish, unless it has yet to hear from memory.
    if (!startsNow || route.load) parts.wakeup.expect(entry, timing.finishingCycle(route, entry, end));
    if (startsNow) parts.execute.begin(entry, route, end);
    else if (this.log !== undefined) this.tellSelected(entry);
  }

  private tellSelected(entry: Entry): void {
    const { units, stations } = this.parts;
    this.log?.tell('issue', { entry }, { unit: units.nameOf(entry), station: stations.nameOf(entry) });
  }

  /** Whether an instruction's operands allow it to start in cycle `start`, as far as is known now. */
  private operandsCome(entry: Entry, { sourcesToStart }: Route, start: number): boolean {
    const { renaming } = this.parts;
    const latest = start - this.timing.resultToExecute;
    let operand = entry.firstOperand;
    for (let left = sourcesToStart; left > 0; left--, operand = operand!.next) {
      const { producer, ready } = operand!;
      if (producer.due <= latest) continue;
      this.log?.stall(ready ? 'operand-late' : 'operand', { entry }, renaming.namesOf(producer));
      return false;
    }
    return true;
  }

  /** Whether the branches and memory operations before an instruction allow it to start in cycle `start`. */
  private isSafe(entry: Entry, route: Route, start: number): boolean {
    const { branches } = this.parts;
    if (branches.executesPast === false && !branches.letsStart(entry, start)) return false;
    return !route.accessesMemory || route.memoryStep || this.parts.loadsAndStores.order.mayStart(entry, start);
  }

  /** Moves on what was selected in an earlier cycle, and what waits for its memory step. */
  proceed(memorySteps: boolean): void {
    const { underWay } = this.window;
    for (let entry = underWay.oldest; entry !== null;) {
      const { older } = entry;
      if (memorySteps || entry.phase === Phase.Selected) this.advance(entry);
      entry = isUnderWay(entry) ? entry.younger : nextAfter(underWay, older);
    }
  }

  advance(entry: Entry): void {
    if (entry.phase === Phase.Selected) this.confirm(entry);
    else if (entry.phase === Phase.Addressed) this.parts.loadsAndStores.tryStep(entry);
  }

  /** Starts what was selected for this cycle, and sends back to its station what was woken wrongly. */
  private confirm(entry: Entry): void {
    const { wakeup, units, execute } = this.parts;
    const { route } = entry;
    const start = entry.executeStart;
    const isReady = (): boolean => this.operandsCome(entry, route, start) && this.isSafe(entry, route, start);
    if (this.log ? this.log.silently(isReady) : isReady()) {
      if (start <= this.clock.now) execute.begin(entry, route, this.timing.lastCycle(route, entry, this.clock.now));
      return;
    }
    units.release(entry, this.clock.now);
    remove(this.window.underWay, entry);
    entry.phase = Phase.Waiting;
    entry.executeStart = NEVER;
    wakeup.expect(entry, NEVER);
    wakeup.resume(entry);
    this.tally.count('reselections');
    this.log?.stall('woken-wrongly', { entry }, {});
  }

  rules(): Line[] {
    const { dispatchToExecute, resultToExecute, issueLead, wakeAt } = this.timing;
    const name = (stage: Stage): string => stageName(this.context.words, stage);
    return [
      [
        'execute',
        `It starts no sooner than ${after(dispatchToExecute, name('dispatch'))}, and no sooner than ` +
          `${after(resultToExecute, `the ${name(wakeAt)} of each operand's producer`)}.`,
      ],
      issueLead > 0 && [
        'issue',
        `It comes ${plural(issueLead, 'cycle')} before execution starts.`,
        issueLead > resultToExecute &&
          "It counts on the producers' latencies, and an instruction whose operand is late is selected again.",
      ],
    ];
  }
}

/** The oldest instruction that has not been passed over, and whose operands come by cycle `latest`. */
function oldestDue(lanes: readonly AgeList[], latest: number): Entry | null {
  let oldest: Entry | null = null;
  for (let at = 0; at < lanes.length; at++) {
    const lane = lanes[at]!;
    let entry = nextAfter(lane, lane.passed);
    while (entry !== null && entry.operandsDue > latest) entry = entry.younger;
    if (entry !== null && (oldest === null || entry.number < oldest.number)) oldest = entry;
  }
  return oldest;
}
