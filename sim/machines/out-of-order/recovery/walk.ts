import { type Entry, Phase } from '../entry';
import type { Pause } from '../pause';
import type { Context } from '../part';
import type { Sentence } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { ReorderBuffer } from '../retirement';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';
import { numberOf } from '../../../settings/resources';
import { Recovery, type Undone } from './recovery';

const EVENTS = {
  'stall/walking': stall({
    rule: ['recovery', 'branches'],
    waitsFor: 'branch',
    delays: 'dispatch',
    why: () => 'the reorder buffer is being walked back',
    because: () => 'the reorder buffer had to be walked back first',
  }),
} satisfies CoreEvents;

/** The reorder buffer is walked back from its tail, a few entries a cycle, and each puts its old mapping back. */
export class Walk extends Recovery<{ walking: boolean }, typeof EVENTS, ReorderBuffer> {
  readonly events = EVENTS;
  private readonly width: number;

  constructor(
    context: Context,
    settings: Pick<CoreSettings, 'recovery' | 'speculation' | 'width'>,
    undone: Undone<ReorderBuffer>,
    private readonly pause: Pause,
  ) {
    super(context, settings, undone);
    this.width = numberOf(settings.recovery.walkWidth ?? settings.width.commit);
  }

  start(): { walking: boolean } {
    return { walking: false };
  }

  override isBusy(route: Route): string | undefined {
    if (!this.state.walking) return undefined;
    this.log?.stall('walking', { route }, {});
    return 'walking';
  }

  protected canRecoverEarly(): boolean {
    return this.settings.walkFrom === 'resolve';
  }

  override undoWrongPath(first: number): void {
    this.state.walking = first < this.window.entries.length;
  }

  override removeFrom(first: number): void {
    super.removeFrom(first);
    this.state.walking = false;
  }

  override walkBack(): void {
    if (!this.state.walking) return;
    const { row } = this.retirement;
    const width = row > 1 ? ((this.nextToUndo()?.robEntry ?? 0) % row) + 1 : this.width;
    for (let undone = 0; undone < width && this.nextToUndo(); undone++) this.removeYoungest();
    this.state.walking = this.nextToUndo() !== undefined;
    this.pause.atLeastUntil(this.clock.now + 1, 'walking');
  }

  private nextToUndo(): Entry | undefined {
    const youngest = this.window.entries.at(-1);
    return youngest?.phase === Phase.Squashed ? youngest : undefined;
  }

  override robColumns(): string[] {
    return ['valid'];
  }

  protected sentences(): Sentence[] {
    const step = this.retirement.row > 1 ? 'a row' : this.width === Infinity ? 'all' : `up to ${this.width}`;
    return [
      this.squashedWhen(this.settings.walkFrom === 'commit'),
      `From the next cycle its entries are undone, youngest first, ${step} a cycle, while nothing enters.`,
    ];
  }
}
