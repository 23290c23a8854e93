import { copyState } from './copy';
import { Cursor } from './cursor';
import type { Frame, SimEvent } from './frame';
import type { Machine } from './machine';
import { finish } from './run';
import type { Summary, Trace } from './trace';

/** A state holds its run's records, so many checkpoints of a long run would cost more than replaying does. */
const MOST_CHECKPOINTS = 8;
/** Copying a state costs about as much as this many steps. */
const SHORTEST_INTERVAL = 256;

/** A finished run whose frames can be drawn in any order. Going back is a checkpoint and a replay. */
export class Timeline<State = unknown> {
  /** The number of frames. Frame 0 is the start, before anything has happened. */
  readonly length: number;
  readonly trace: Trace;
  private readonly cursor: Cursor<State>;

  constructor(
    readonly machine: Machine<State>,
    maxCycles?: number,
  ) {
    const end = machine.start(true);
    this.length = finish(machine, end, maxCycles) + 1;
    this.trace = machine.trace(end);
    this.cursor = new Cursor(machine, Math.max(SHORTEST_INTERVAL, Math.ceil(this.length / MOST_CHECKPOINTS)));
  }

  frame(index: number): Frame {
    const events = this.events(index);
    return draw(this.machine, this.cursor.at(index), events);
  }

  /** The totals as they stand at a frame. */
  summary(index: number): Summary {
    return this.machine.summary(this.cursor.at(index));
  }

  /** The events that lead to a frame, without the cost of drawing it. */
  events(index: number): SimEvent[] {
    this.refuseOutside(index, 0);
    return this.cursor.eventsTo(index);
  }

  /** The frame that another machine over the same state would reach from the true frame before. */
  frameUnder(index: number, other: Machine<State> | { readonly machine: Machine<State> }): Frame {
    this.refuseOutside(index, 1);
    const machine = 'machine' in other ? other.machine : other;
    const state = copyState(this.cursor.at(index - 1));
    const events: SimEvent[] = [];
    machine.step(state, events);
    return draw(machine, state, events);
  }

  *frames(): Generator<Frame> {
    for (let index = 0; index < this.length; index++) yield this.frame(index);
  }

  private refuseOutside(index: number, first: number): void {
    if (!Number.isInteger(index) || index < first || index >= this.length) {
      throw new RangeError(`There is no frame ${index}: this run has frames ${first} to ${this.length - 1}.`);
    }
  }
}

function draw<State>(machine: Machine<State>, state: State, events: readonly SimEvent[]): Frame {
  return { ...machine.moment(state), listing: machine.listing(state), tables: machine.tables(state), events };
}
