import { setImmediate } from 'node:timers/promises';
import type { ServerEvents } from './protocol';
import { NotYet } from './rules/costly';
import type { Change, Game } from './rules/game';
import { type Viewer, viewFor } from './views';

/** One screen that follows a game. */
export interface Watcher {
  readonly viewer: Viewer;
  /** Takes the view or the patch as JSON. */
  send(event: keyof ServerEvents, json: string, now: number): void;
}

/** What has been written stays in memory until the event loop turns, so a large room is updated in slices. */
const SLICE = { screens: 50, milliseconds: 20 };
/** Shorter JSON is cheaper to make again than to keep. */
const WORTH_KEEPING = 400;

/** A shorter wait needs no notice, which would only flash. */
const NOTICED_MS = 300;

const encodings = new WeakMap<object, string>();

/** A question or a solution is one object for the whole room, so it is encoded once and not once for each screen. */
function encode(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  const known = encodings.get(value);
  if (known) return known;
  const json = JSON.stringify(value);
  if (json.length >= WORTH_KEEPING) encodings.set(value, json);
  return json;
}

/** These differ from player to player, and hold large things that do not. */
const MIXED_FIELDS = ['reveal', 'review'];

/** A field's JSON, in pieces that screens share. */
type Pieces = readonly string[];

function piecesOf(field: string, value: unknown): Pieces {
  if (!value || !MIXED_FIELDS.includes(field)) return [encode(value)];
  const members = Object.entries(value).flatMap(([name, each], at) => [`${at ? ',' : ''}"${name}":`, encode(each)]);
  return ['{', ...members, '}'];
}

/** The screens that follow a game through this process. All that they see of it leaves through `show`. */
export class Audience {
  /** What each screen has, as JSON by field. */
  private readonly shown = new Map<Watcher, Map<string, Pieces>>();
  private readonly touched = new Set<number>();
  private readonly noticed = new Set<NotYet>();
  private everyone = false;
  private seated = Infinity;

  get size(): number {
    return this.shown.size;
  }

  seats(): number[] {
    return [...this.shown.keys()].flatMap(({ viewer }) => (viewer.audience === 'player' ? [viewer.seat] : []));
  }

  /** Joining and rejoining are the same: a whole view. */
  add(watcher: Watcher, game: Game, now: number): void {
    const fields = new Map<string, Pieces>();
    show(watcher, fields, game, now);
    this.shown.set(watcher, fields);
    if (this.noticed.size > 0) this.tellPreparing([watcher], now);
  }

  remove(watcher: Watcher): void {
    this.shown.delete(watcher);
  }

  /** An answer concerns only its player and the screens at the front, so the cost of a round is linear. */
  note(game: Game, { state, players = [], answers = [] }: Change): void {
    if (state || game.hostless || game.rules.sharesQuestions) this.everyone = true;
    // A new name or a removal shows on other screens too. A newcomer changes them only where ranks are listed.
    const { phase } = game.state;
    const listed = phase === 'leaders' || phase === 'podium';
    if (players.some(({ seat }) => listed || (phase !== 'lobby' && seat < this.seated))) this.everyone = true;
    this.seated = game.players.length;
    for (const { seat } of [...players, ...answers]) this.touched.add(seat);
  }

  /** The game must not change until this has settled. After `NotYet`, calling it again finishes the update. */
  async update(game: Game, now: () => number): Promise<void> {
    let [count, since] = [0, performance.now()];
    let held: NotYet | undefined;
    for (const [watcher, fields] of this.shown) {
      const { viewer } = watcher;
      if (!this.everyone && viewer.audience === 'player' && !this.touched.has(viewer.seat)) continue;
      try {
        show(watcher, fields, game, now());
      } catch (error) {
        // Phones need not wait for the counts that only the front shows.
        if (!(error instanceof NotYet) || viewer.audience === 'player') throw error;
        held = error;
      }
      if (++count < SLICE.screens && performance.now() - since < SLICE.milliseconds) continue;
      await setImmediate();
      [count, since] = [0, performance.now()];
    }
    if (held) throw held;
    this.everyone = false;
    this.touched.clear();
  }

  /** Waits for the pool, and has the screens at the front say so if that is slow. */
  async waitFor(held: NotYet, now: () => number): Promise<void> {
    const notice = (): void => {
      this.noticed.add(held);
      if (this.noticed.size === 1) this.tellPreparing(this.shown.keys(), now());
    };
    const timer = held.prepares && setTimeout(notice, NOTICED_MS);
    try {
      await held.wait();
    } finally {
      clearTimeout(timer);
      if (this.noticed.delete(held) && this.noticed.size === 0) this.tellPreparing(this.shown.keys(), now());
    }
  }

  private tellPreparing(watchers: Iterable<Watcher>, now: number): void {
    const [first] = this.noticed;
    const preparing = first?.prepares ?? null;
    for (const watcher of watchers) {
      if (watcher.viewer.audience !== 'player') watcher.send('game:patch', JSON.stringify({ preparing }), now);
    }
  }
}

function show(watcher: Watcher, fields: Map<string, Pieces>, game: Game, now: number): void {
  // A seat goes when its player's account is erased.
  if (watcher.viewer.audience === 'player' && !game.players[watcher.viewer.seat]) return;
  const event = fields.size === 0 ? 'game:view' : 'game:patch';
  let changed = '';
  for (const [field, value] of Object.entries(viewFor(game, watcher.viewer))) {
    const [pieces, before] = [piecesOf(field, value), fields.get(field)];
    if (pieces.length === before?.length && pieces.every((piece, at) => piece === before[at])) continue;
    fields.set(field, pieces);
    changed += `${changed && ','}"${field}":${pieces.join('')}`;
  }
  if (changed) watcher.send(event, `{${changed}}`, now);
}
