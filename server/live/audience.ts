import { isDeepStrictEqual } from 'node:util';
import type { ServerEvents, View } from './protocol';
import type { Change, Game } from './rules/game';
import { type Viewer, viewFor } from './views';

/** One screen that follows a game. */
export interface Watcher {
  readonly viewer: Viewer;
  emit<Event extends keyof ServerEvents>(event: Event, ...message: Parameters<ServerEvents[Event]>): unknown;
}

/** The screens that follow a game through this process. Every view leaves through `show`. */
export class Audience {
  private readonly shown = new Map<Watcher, View | undefined>();
  private readonly touched = new Set<number>();
  private everyone = false;

  get size(): number {
    return this.shown.size;
  }

  seats(): number[] {
    return [...this.shown.keys()].flatMap(({ viewer }) => (viewer.audience === 'player' ? [viewer.seat] : []));
  }

  /** Joining and rejoining are the same: a whole view. */
  add(watcher: Watcher, game: Game, now: number): void {
    this.shown.set(watcher, undefined);
    this.show(watcher, game, now);
  }

  remove(watcher: Watcher): void {
    this.shown.delete(watcher);
  }

  /** An answer concerns only its player and the screens at the front, so the cost of a round is linear. */
  note(game: Game, { state, players = [], answers = [] }: Change): void {
    if (state || game.hostless || game.state.settings.mode === 'processor') this.everyone = true;
    if (players.length > 0 && game.state.phase === 'podium') this.everyone = true;
    for (const { seat } of [...players, ...answers]) this.touched.add(seat);
  }

  update(game: Game, now: number): void {
    for (const watcher of this.shown.keys()) {
      const { viewer } = watcher;
      if (this.everyone || viewer.audience !== 'player' || this.touched.has(viewer.seat)) this.show(watcher, game, now);
    }
    this.everyone = false;
    this.touched.clear();
  }

  private show(watcher: Watcher, game: Game, now: number): void {
    // A seat goes when its player's account is erased.
    if (watcher.viewer.audience === 'player' && !game.players[watcher.viewer.seat]) return;
    const before = this.shown.get(watcher);
    const view = viewFor(game, watcher.viewer);
    this.shown.set(watcher, view);
    if (!before) return void watcher.emit('game:view', view, now);
    const changed = Object.entries(view).filter(
      ([field, value]) => !isDeepStrictEqual(value, before[field as keyof View]),
    );
    if (changed.length > 0) watcher.emit('game:patch', Object.fromEntries(changed), now);
  }
}
