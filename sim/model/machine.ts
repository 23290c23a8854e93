import type { Blueprint } from './diagram/blueprint';
import type { Wait } from './events';
import type { ListingLine, Moment, SimEvent, Table } from './frame';
import type { Summary, TimingBound, TimingColumn, Trace } from './trace';

/** One line of the rules card. */
export interface Convention {
  readonly topic: string;
  /** A short sentence in the course's words. */
  readonly rule: string;
}

/** A misunderstanding that students have. Its id is stored with their answers, so it is fixed once released. */
export interface Misconception {
  readonly id: string;
  /** What the student did: "Freed the new tag at commit". */
  readonly name: string;
  /** One or two sentences that put it right. */
  readonly correction: string;
}

/** The machine that a student with one misconception has in mind: one rule replaced, over the same state. */
export interface MistakenMachine<State> {
  readonly misconception: Misconception;
  readonly machine: Machine<State>;
}

/** A column of the timing table as this machine's textbook prints it. */
export interface TimingHeading {
  readonly column: TimingColumn;
  readonly label: string;
}

/** A scenario's program on its machine. All that changes is in `State`, which `copyState` must be able to copy. */
export interface Machine<State = unknown> {
  /** Without `record`, the state keeps no list that grows with the run, and only `summary` can be asked for. */
  start(record: boolean): State;
  /** Moves to the next frame in place. It builds events only when it is given a log for them. */
  step(state: State, log?: SimEvent[]): void;
  finished(state: State): boolean;
  /** The last cycle that has been run. */
  cycle(state: State): number;
  moment(state: State): Moment;
  tables(state: State): Table[];
  /** Its block diagram, from the tables at the start. */
  blueprint(tables: readonly Table[]): Blueprint;
  listing(state: State): ListingLine[];
  summary(state: State): Summary;
  trace(state: State): Trace;
  /** A sentence about one of this machine's events, in the course's words. It tells nothing of later frames. */
  explain(event: SimEvent): string;
  /** The line of the rules card that an event follows from. */
  ruleBehind(event: SimEvent): Convention | undefined;
  /** What a stall waits for, and nothing for any other event. */
  waitsFor(event: SimEvent): Wait | undefined;
  /** Every convention that an answer can depend on. */
  conventions(): Convention[];
  /** Empty for a part that runs alone. */
  timingHeadings(): TimingHeading[];
  /** The rules that tie a finished run's timing cells together. Each cell that is not first has one that is tight. */
  timingBounds(trace: Trace): TimingBound[];
  /** Those misconceptions that can show on a machine with these settings. */
  mistaken(): MistakenMachine<State>[];
}
