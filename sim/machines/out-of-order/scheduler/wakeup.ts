import { LONG_AGO, NEVER } from '../../../model/cycles';
import { formatValue } from '../../../model/frame';
import { type AgeList, createAgeList, insert, remove } from '../age-list';
import { type Entry, type Operand, operandsOf, Phase, type Write } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Names, Renaming } from '../renaming';
import type { CoreEvents } from '../report/events';

/** No machine selects an instruction more cycles than this ahead of its last operand. */
const HORIZON = 4;

const EVENTS = {
  wakeup: {
    rule: 'result',
    sentence: (who, { tag, producer, value, keeps }: Names & { value: string; keeps: boolean }) =>
      `${who} sees ${tag} from ${producer} on the bus, and ${keeps ? `takes the value ${value}` : 'marks that operand ready'}.`,
  },
} satisfies CoreEvents;

interface State {
  /** The waiting instructions whose operands are there or nearly. Those of one lane compete for the same units. */
  readonly lanes: AgeList[];
  /** By cycle, the instructions whose operands will then be near. */
  readonly alarms: Map<number, Entry[]>;
}

/**
 * Brings each result to the operands that wait for its tag, which are linked from its `Write`. An instruction sleeps until its operands are near, so
 * that those which merely wait cost nothing.
 */
export class Wakeup extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    private readonly renaming: Renaming,
    /** Cycles from the broadcast of a store's data to the store's finish, at least. */
    private readonly storeDataDelay: number,
  ) {
    super(context);
  }

  start(): State {
    const lanes = this.routes.reduce((most, { lane }) => Math.max(most, lane + 1), 0);
    return {
      lanes: Array.from({ length: lanes }, createAgeList),
      alarms: new Map(),
    };
  }

  /** A new instruction listens for the values that it lacks. */
  enter(entry: Entry): void {
    let left = entry.route.sourcesToStart;
    let due = LONG_AGO;
    for (let operand = entry.firstOperand; operand !== null; operand = operand.next) {
      const { producer } = operand;
      if (left-- > 0 && producer.due > due) due = producer.due;
      if (operand.ready === true) continue;
      if (producer.lastListener === null) producer.firstListener = operand;
      else producer.lastListener.nextListener = operand;
      producer.lastListener = operand;
    }
    if (due !== NEVER && entry.phase === Phase.Waiting) this.wakeFor(entry, due);
  }

  /** Says when an instruction will finish, so that its consumers can be selected in time for its results. */
  expect(entry: Entry, cycle: number): void {
    entry.due = cycle;
    if (this.timing.wakeAt === 'commit') return;
    const { write, secondWrite } = entry;
    if (write !== null && !write.ready) this.announce(write, cycle);
    if (secondWrite !== null && !secondWrite.ready) this.announce(secondWrite, cycle);
  }

  private announce(write: Write, cycle: number): void {
    if (write.due === cycle) return;
    write.due = cycle;
    for (let operand = write.firstListener; operand !== null; operand = operand.nextListener) {
      this.review(operand.consumer);
    }
  }

  broadcast(write: Write): void {
    write.ready = true;
    if (write.due !== this.clock.now) this.announce(write, this.clock.now);
    this.deliver(write);
  }

  /** Every operand that waits for a value takes it from the bus. */
  deliver(write: Write): void {
    let next = write.firstListener;
    if (next === null) return;
    write.firstListener = write.lastListener = null;
    while (next !== null) {
      const operand: Operand = next;
      next = operand.nextListener;
      operand.nextListener = null;
      if (listens(operand)) this.capture(operand);
    }
  }

  capture(operand: Operand): void {
    operand.value = operand.producer.value;
    operand.ready = true;
    if (this.log !== undefined) this.tellWoken(operand);
    if (operand.consumer.phase === Phase.Executing) this.completeStore(operand.consumer);
  }

  /** Only a store that went ahead with its address can be executing and still lack an operand. */
  private completeStore(store: Entry): void {
    const due = this.timing.finishingCycle(store.route, store, store.executeEnd);
    this.expect(store, Math.max(this.clock.now + this.storeDataDelay, due));
  }

  /** Looks afresh at one whose alarm has rung, or which has been sent back to its station. */
  resume(entry: Entry): void {
    if (entry.phase === Phase.Waiting) this.wakeFor(entry, operandsDue(entry));
  }

  /** Told of an instruction one of whose producers is now due in another cycle. */
  protected review(entry: Entry): void {
    if (entry.phase !== Phase.Waiting) return;
    const due = operandsDue(entry);
    if (due !== entry.operandsDue) this.wakeFor(entry, due);
  }

  /** Wakes a waiting instruction if its operands are near, and else lets it sleep until they are. */
  private wakeFor(entry: Entry, due: number): void {
    entry.operandsDue = due;
    if (due > this.clock.now + HORIZON) this.sleepUntil(entry, due);
    else if (entry.awakeIn === null) insert((entry.awakeIn = this.state.lanes[entry.route.lane]!), entry);
  }

  sleep(entry: Entry): void {
    if (entry.awakeIn === null) return;
    remove(entry.awakeIn, entry);
    entry.awakeIn = null;
  }

  ringAlarms(): void {
    if (this.state.alarms.size > 0) this.ring(this.clock.now);
  }

  private ring(cycle: number): void {
    const { alarms } = this.state;
    alarms.get(cycle)?.forEach((entry) => this.resume(entry));
    alarms.delete(cycle);
  }

  private sleepUntil(entry: Entry, due: number): void {
    this.sleep(entry);
    if (due === NEVER) return;
    const cycle = due - HORIZON;
    const sleepers = this.state.alarms.get(cycle);
    if (sleepers) sleepers.push(entry);
    else this.state.alarms.set(cycle, [entry]);
  }

  private tellWoken(operand: Operand): void {
    const { consumer: entry, producer: write } = operand;
    const keeps = this.renaming.operandsRead === 'dispatch';
    const facts = { ...this.renaming.namesOf(write), value: formatValue(write.value), keeps };
    this.log?.tell('wakeup', { entry, position: operandsOf(entry).indexOf(operand) }, facts);
  }

  mistakes(): readonly Mistake<Wakeup>[] {
    return WAKEUP_MISTAKES;
  }
}

/** Without renaming, a broadcast reaches everything that waits for a register of that name, whoever it waits for. */
export class WakeupByName extends Wakeup {
  declare state: ReturnType<WakeupByName['start']>;

  override start(): State & { readonly byRegister: Operand[][] } {
    return { ...super.start(), byRegister: this.context.program.registers.map(() => []) };
  }

  override enter(entry: Entry): void {
    super.enter(entry);
    for (const operand of operandsOf(entry).filter(listens)) {
      const waiting = this.state.byRegister[operand.producer.register]!;
      while (waiting.length > 0 && !listens(waiting.at(-1)!)) waiting.pop();
      waiting.push(operand);
    }
  }

  override deliver(write: Write): void {
    for (const operand of this.state.byRegister[write.register]!.splice(0).filter(listens)) {
      operand.producer = write;
      this.review(operand.consumer);
      this.capture(operand);
    }
    super.deliver(write);
  }
}

/** A squashed instruction is not taken off its producer's list, but only passed over. */
function listens({ ready, consumer }: Operand): boolean {
  return !ready && consumer.phase < Phase.Finished;
}

function operandsDue({ firstOperand, route }: Entry): number {
  let due = LONG_AGO;
  let operand = firstOperand;
  for (let left = route.sourcesToStart; left > 0; left--, operand = operand!.next) {
    if (operand!.producer.due > due) due = operand!.producer.due;
  }
  return due;
}

export const WAKEUP_MISTAKES: readonly Mistake<Wakeup>[] = [
  {
    id: 'wakes-one-consumer',
    name: 'Gave a broadcast to only one of those waiting for it',
    correction: 'The bus reaches every station at once. Each operand that waits for the tag takes the value.',
    adopt(wakeup) {
      wakeup.deliver = (write) => {
        for (const entry of wakeup.window.entries) {
          const operand = operandsOf(entry).find(({ ready, producer }) => !ready && producer === write);
          if (operand && entry.phase !== Phase.Squashed) return wakeup.capture(operand);
        }
      };
    },
  },
];
