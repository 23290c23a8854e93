import { LONG_AGO } from '../../model/cycles';
import { Part } from './part';
import type { Route } from './routes';

interface State {
  until: number;
  /** The cause of a stall, which the part that asked for the pause words. */
  cause: string;
}

/** Holds dispatch until a cycle: after a squash, or while a handler runs. */
export class Pause extends Part<State> {
  start(): State {
    return { until: LONG_AGO, cause: '' };
  }

  holds(route: Route): string | undefined {
    return this.clock.now < this.state.until ? this.stall(route) : undefined;
  }

  private stall(route: Route): string {
    const { cause } = this.state;
    this.log?.stall(cause as never, { route }, {} as never);
    return cause;
  }

  atLeastUntil(cycle: number, cause: string): void {
    if (cycle > this.state.until) Object.assign(this.state, { until: cycle, cause });
  }

  /** Adds cycles to the end of the pause, which lasts at least through this cycle. */
  extend(cycles: number, cause: string): void {
    Object.assign(this.state, { until: Math.max(this.state.until, this.clock.now + 1) + cycles, cause });
  }
}
