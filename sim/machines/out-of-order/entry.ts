import { LONG_AGO, NEVER, NONE } from '../../model/cycles';
import type { Fetched } from '../../parts/front-end';
import type { AgeList } from './age-list';
import type { Route } from './routes';
import type { StationEntry } from './scheduler/stations';

export { NONE };

/** One value of one register, from the dispatch of the instruction that makes it. */
export interface Write {
  readonly register: number;
  /** The number of the instruction that makes it. */
  readonly writer: number;
  readonly tag: number;
  readonly oldTag: number;
  /** The mapping that it replaced, kept for as long as it may have to be undone. */
  previous: Write | null;
  readonly oldValue: number;
  value: number;
  /** Whether consumers can have the value. */
  ready: boolean;
  /** Whether the register no longer waits for it. */
  settled: boolean;
  /** The cycle of its broadcast: the one that selection counts on, until it has happened. */
  due: number;
  /** The value that it will have. Only the memory oracle may look. */
  foreseen: number;
  /** Until its broadcast: the oldest and the youngest of the operands that wait for it. */
  firstListener: Operand | null;
  lastListener: Operand | null;
}

export interface Operand {
  producer: Write;
  /** Whether the register was waiting for a write when it was looked up. */
  readonly renamed: boolean;
  ready: boolean;
  value: number;
  readonly consumer: Entry;
  /** The consumer's next operand. */
  readonly next: Operand | null;
  /** While it waits: the next operand that waits for the same value. */
  nextListener: Operand | null;
}

/** In the order in which an instruction goes through them, so that they can be compared. */
export enum Phase {
  Waiting,
  Selected,
  /** A load or store that has its address and has yet to take its memory step. */
  Addressed,
  Executing,
  Finished,
  Retired,
  Squashed,
}

/** What a load or store has besides. */
interface MemoryOperation {
  /** `NaN` until it is computed. */
  address: number;
  foreseenAddress: number;
  foreseenValue: number;
  /** The cycle in which a store reached memory. */
  written: number;
  /** The youngest store that supplied all of a load's bytes. */
  coveredBy: number;
  /** The oldest store that a load should have waited for. */
  violatedBy: number;
}

/** An instruction from dispatch on. Its stage cycles are `NEVER` until they are scheduled. */
export interface Entry extends Fetched {
  /** Which execution of its instruction it is, from 1, or 0 in a run that has no need to count them. */
  readonly occurrence: number;
  readonly route: Route;
  phase: Phase;
  /** Its lane, while selection is looking at it because its operands are there or nearly. */
  awakeIn: AgeList | null;
  /** While it waits: the cycle in which the last of the operands that it needs to start is expected. */
  operandsDue: number;
  /** Its neighbours in an `AgeList`. */
  older: Entry | null;
  younger: Entry | null;
  firstOperand: Operand | null;
  write: Write | null;
  secondWrite: Write | null;
  station: number;
  /** That station entry, for as long as it has it. */
  held: StationEntry | null;
  robEntry: number;
  unit: number;

  readonly dispatch: number;
  executeStart: number;
  executeEnd: number;
  memory: number;
  /** The cycle in which it is expected to finish. */
  due: number;
  resolved: number;
  finished: number;
  commit: number;
  squashed: number;
  /** The cycle in which it left the reorder buffer and the queues. */
  left: number;

  value: number;
  secondValue: number;
  readonly access: MemoryOperation | null;
  taken: boolean;
  /** Where a branch goes when taken. */
  target: number;
  mispredicted: boolean;
  /** Whether the wrong path behind it has been squashed. */
  recovered: boolean;
  /** The last branch before it, until it starts. */
  guard: Entry | null;
  /** A branch's speculation tag or checkpoint, until it resolves. */
  checkpoint: number;
  /** One bit for the checkpoint of each unresolved branch before it. */
  mask: number;
  /** The position in the scenario's list of the exception that it has raised. */
  fault: number;
}

export function createEntry(fetched: Fetched, route: Route, occurrence: number, cycle: number): Entry {
  return {
    number: fetched.number,
    index: fetched.index,
    fetch: fetched.fetch,
    prediction: fetched.prediction,
    occurrence,
    route,
    phase: Phase.Waiting,
    awakeIn: null,
    operandsDue: NEVER,
    older: null,
    younger: null,
    firstOperand: null,
    write: null,
    secondWrite: null,
    station: NONE,
    held: null,
    robEntry: NONE,
    unit: NONE,
    dispatch: cycle,
    executeStart: NEVER,
    executeEnd: NEVER,
    memory: NEVER,
    due: NEVER,
    resolved: NEVER,
    finished: NEVER,
    commit: NEVER,
    squashed: NEVER,
    left: NEVER,
    value: 0,
    secondValue: 0,
    access: route.accessesMemory ? createMemoryOperation() : null,
    taken: false,
    target: 0,
    mispredicted: false,
    recovered: false,
    guard: null,
    checkpoint: NONE,
    mask: 0,
    fault: NONE,
  };
}

function createMemoryOperation(): MemoryOperation {
  return { address: NaN, foreseenAddress: NaN, foreseenValue: 0, written: NEVER, coveredBy: NONE, violatedBy: NONE };
}

export function createWrite(previous: Write, writer: number, tag: number): Write {
  return {
    register: previous.register,
    writer,
    tag,
    oldTag: previous.tag,
    previous,
    oldValue: previous.value,
    value: 0,
    ready: false,
    settled: false,
    due: NEVER,
    foreseen: 0,
    firstListener: null,
    lastListener: null,
  };
}

export function initialWrite(register: number, value: number, tag: number): Write {
  return {
    register,
    writer: NONE,
    tag,
    oldTag: NONE,
    previous: null,
    oldValue: value,
    value,
    ready: true,
    settled: true,
    due: LONG_AGO,
    foreseen: value,
    firstListener: null,
    lastListener: null,
  };
}

/** Whether it has been selected, and has neither finished nor been sent back or squashed. */
export function isUnderWay({ phase }: Entry): boolean {
  return phase > Phase.Waiting && phase < Phase.Finished;
}

export function writesOf({ write, secondWrite }: Entry): Write[] {
  if (write === null) return [];
  return secondWrite === null ? [write] : [write, secondWrite];
}

export function operandsOf({ firstOperand }: Entry): Operand[] {
  const operands: Operand[] = [];
  for (let operand = firstOperand; operand !== null; operand = operand.next) operands.push(operand);
  return operands;
}

/** An operand that the instruction does not have counts as 0. */
export function operandValue({ firstOperand }: Entry, position: number): number {
  let operand = firstOperand;
  for (let at = 0; at < position && operand !== null; at++) operand = operand.next;
  return operand === null ? 0 : operand.value;
}

export function hasOperands({ firstOperand }: Entry, count: number = Infinity): boolean {
  for (let operand = firstOperand, at = 0; operand !== null && at < count; operand = operand.next, at++) {
    if (!operand.ready) return false;
  }
  return true;
}
