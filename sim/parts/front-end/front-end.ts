import type { Instruction } from '../../isa/instruction';
import type { Commentary } from '../../model/events';
import type { SimEvent, Table } from '../../model/frame';
import type { Misconception } from '../../model/machine';
import type { Prediction } from '../predictor/branch-unit';

/** An instruction between fetch and dispatch. */
export interface Fetched {
  /** From 0, in the order of fetch. */
  readonly number: number;
  /** Its position in the program. */
  readonly index: number;
  /** `NEVER` where fetch is not modelled. */
  readonly fetch: number;
  readonly prediction: Prediction | null;
}

/** All that a front end needs of the machine that it feeds. */
export interface Host {
  readonly clock: { readonly now: number; readonly told: SimEvent[] | undefined };
  readonly tally: { count(name: string, more?: number): void };
  readonly branches: {
    predict(branch: Instruction, number: number): Prediction;
    /** Where the target buffer sends fetch after an instruction that is no branch. */
    phantomTarget(address: number): number | undefined;
    /** Whether the target buffer holds the target that was predicted. */
    holdsTarget(prediction: Prediction): boolean;
  };
  /** `fetch` gives the cycles that a read takes beyond a hit, or `REFUSED`. */
  readonly caches: { fetch(address: number, number: number): number } | undefined;
}

/** The cell of the timing table that an event puts off. */
export interface FrontWait {
  readonly instruction: string;
  readonly column: 'fetch' | 'dispatch';
  readonly because: string;
}

/** What feeds dispatch. */
export interface FrontEnd<State extends { fetched: number } = { fetched: number }> {
  /** Cycles from an instruction's fetch to its dispatch. 0 where fetch is not a stage. */
  readonly depth: number;
  /** The number of the run's first cycle. */
  readonly firstCycle: number;
  readonly commentary?: Commentary;
  state: State;
  start(): State;
  /** Its stage of the cycle, if it has one. */
  fetch?(): void;
  /** The instruction that could dispatch now, if there is one. */
  next(): Instruction | undefined;
  /** The one that could dispatch in this cycle after `ahead` others. */
  peek(ahead: number): Instruction | undefined;
  /** Hands over the instruction that `next` has just shown. */
  take(instruction: Instruction): Fetched;
  /** Drops what it holds, and goes on from `address`. */
  redirect(address: number): void;
  /** What has been fetched and not dispatched, oldest first. */
  queued(): readonly Fetched[];
  /** The next instruction to be fetched. There is none once the path has left the program. */
  upcoming(): Instruction | undefined;
  /** Told of each instruction as it commits. */
  retired?(fetched: Fetched): void;
  waitOf?(event: SimEvent): FrontWait | undefined;
  tables(): Table[];
  /** The misconceptions that can show on it. `adopt` gives one to a front end of the same design. */
  mistakes(): (Misconception & { adopt(front: FrontEnd<State>): void })[];
}
