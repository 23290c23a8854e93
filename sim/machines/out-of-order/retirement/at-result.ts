import type { TimingColumn } from '../../../model/trace';
import { type Entry, Phase } from '../entry';
import { Part } from '../part';
import type { Line } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { Route } from '../routes';
import type { Exit, Retirement } from './retirement';

/** An endless loop could otherwise pile up results that wait for a bus without bound. */
const MOST_IN_FLIGHT = 8_192;

const EVENTS = {
  commit: {
    rule: 'commit',
    sentence: (who, _: object, { stage }) => `${stage('commit')}: ${who} finished in the last cycle, so it commits.`,
  },
  'stall/bus-backlog': stall({
    rule: 'result',
    waitsFor: 'bus',
    delays: 'dispatch',
    why: () => 'too many results are waiting for a bus',
    because: () => 'too many results were waiting for a bus',
  }),
} satisfies CoreEvents;

/** No reorder buffer: an instruction is done with its result, whatever is older. */
export class AtResult extends Part<undefined, typeof EVENTS> implements Retirement {
  readonly events = EVENTS;
  readonly stage: Retirement['stage'] = 'retire';
  readonly columns: readonly TimingColumn[] = [];
  readonly inOrder = [];

  beginDispatch(width: number): number {
    return width;
  }

  lacksEntry(): undefined {}

  backlog(route: Route): string | undefined {
    if (this.window.entries.length < MOST_IN_FLIGHT) return undefined;
    this.log?.stall('bus-backlog', { route }, {});
    return 'bus-backlog';
  }

  fits(): boolean {
    return true;
  }

  enter(): void {}

  placeOf(): string {
    return '';
  }

  run(exit: Exit): void {
    const { entries } = this.window;
    for (let at = 0; at < entries.length; at++)
      if (entries[at]!.phase === Phase.Finished) this.leave(entries[at]!, exit);
    let kept = 0;
    for (let at = 0; at < entries.length; at++)
      if (entries[at]!.phase !== Phase.Retired) entries[kept++] = entries[at]!;
    while (entries.length > kept) entries.pop();
  }

  protected leave(entry: Entry, exit: Exit): void {
    exit.retire(entry);
  }

  removeYoungest(): void {}

  counters(): Record<string, number> {
    return { inFlight: this.tally.perCycle(this.window.state.occupancy) };
  }
}

/** Rename registers and no reorder buffer: each instruction commits in the cycle after its result. */
export class AfterResult extends AtResult {
  override readonly stage = 'commit';
  override readonly columns = ['commit'] as const;

  protected override leave(entry: Entry, exit: Exit): void {
    this.log?.tell('commit', { entry }, {});
    exit.commit(entry);
  }

  rules(): Line[] {
    return [['commit', 'Each instruction commits in the cycle after it finishes.']];
  }
}
