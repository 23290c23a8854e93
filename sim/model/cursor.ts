import { copyState } from './copy';
import type { SimEvent } from './frame';
import type { Machine } from './machine';

/** A place in a run. Going back is a replay, from the start or from a checkpoint. */
export class Cursor<State = unknown> {
  private readonly checkpoints = new Map<number, State>();
  private state?: State;
  private position = 0;

  constructor(
    private readonly machine: Machine<State>,
    /** The frames between two checkpoints. A short run is replayed for less than copies of its state would cost. */
    private readonly interval = Number.MAX_SAFE_INTEGER,
  ) {}

  /** The state at a frame. It is good until the next call. */
  at(index: number): State {
    let from = index - (index % this.interval);
    while (from > 0 && !this.checkpoints.has(from)) from -= this.interval;
    if (this.state === undefined || index < this.position || from > this.position) {
      this.state = from === 0 ? this.machine.start(true) : copyState(this.checkpoints.get(from)!);
      this.position = from;
    }
    while (this.position < index) this.advance(this.state);
    return this.state;
  }

  /** The events that lead to a frame. */
  eventsTo(index: number): SimEvent[] {
    const events: SimEvent[] = [];
    if (index > 0) this.advance(this.at(index - 1), events);
    return events;
  }

  private advance(state: State, log?: SimEvent[]): void {
    this.machine.step(state, log);
    this.position++;
    if (this.position % this.interval === 0 && !this.checkpoints.has(this.position)) {
      this.checkpoints.set(this.position, copyState(state));
    }
  }
}
