import { LONG_AGO } from '../../model/cycles';
import { type AgeList, createAgeList } from './age-list';
import { type Entry, NONE } from './entry';

interface State {
  /** Those in flight, after `departed` that have left from the front and have yet to be cleared away. */
  entries: Entry[];
  departed: number;
  readonly underWay: AgeList;
  /** How often each instruction of the program has been dispatched on the current path. */
  readonly executions: number[];
  lastDispatch: number;
  youngestFinished: number;
  /** The number of entries, added up over the cycles. */
  occupancy: number;
}

/** Taking one entry off the front of a list moves all the others, so at least this many go at a time. */
const CLEARED_TOGETHER = 64;

/** The instructions in flight. */
export class Window {
  state: State;

  constructor(private readonly instructions: number) {
    this.state = this.start();
  }

  start(): State {
    const executions = new Array<number>(this.instructions).fill(0);
    return {
      // A bare `[]` starts as a list of numbers, and code that meets both kinds of list is slower on each.
      entries: [null].slice(1) as never[],
      departed: 0,
      underWay: createAgeList(),
      executions,
      lastDispatch: LONG_AGO,
      youngestFinished: NONE,
      occupancy: 0,
    };
  }

  /** Every instruction between dispatch and its last stage, oldest first. */
  get entries(): Entry[] {
    const { state } = this;
    for (; state.departed > 0; state.departed--) state.entries.shift();
    return state.entries;
  }

  get size(): number {
    return this.state.entries.length - this.state.departed;
  }

  get oldest(): Entry | undefined {
    const { entries, departed } = this.state;
    return departed < entries.length ? entries[departed] : undefined;
  }

  enter(entry: Entry): void {
    this.state.entries.push(entry);
    this.state.lastDispatch = entry.dispatch;
  }

  leave(entry: Entry): void {
    const { state } = this;
    if (entry !== state.entries[state.departed]) this.leaveOutOfTurn(entry);
    else if (++state.departed >= CLEARED_TOGETHER) this.clearDeparted();
  }

  private leaveOutOfTurn(entry: Entry): void {
    this.entries.splice(this.entries.indexOf(entry), 1);
  }

  private clearDeparted(): void {
    const { state } = this;
    if (state.departed < this.size) return;
    state.entries = state.entries.slice(state.departed);
    state.departed = 0;
  }

  endCycle(): void {
    const { state } = this;
    state.occupancy += state.entries.length - state.departed;
  }

  /** Those that have been selected and have not finished, oldest first. */
  get underWay(): AgeList {
    return this.state.underWay;
  }

  /** The position of the first entry that is younger than this one, which may itself have left. */
  positionAfter({ number }: Entry): number {
    return this.entries.findLastIndex((each) => each.number <= number) + 1;
  }
}

export function isEmpty({ entries, departed }: State): boolean {
  return entries.length === departed;
}
