import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../context';
import { chunks, mapInTurns } from '../course/batches';
import { isRefusal } from '../support/refusal';
import { Audience, type Watcher } from './audience';
import { Batch, isEmpty } from './batch';
import { GAME_MODES } from './modes';
import { Preparation } from './preparation';
import type { Missed } from './reading';
import { dueAt } from './rules/clock';
import { NotYet } from './rules/costly';
import { apply, type Change, emptyGame, type Game, type GameInfo } from './rules/game';
import { GameRefusal } from './rules/refusal';
import { keyOf } from './rules/round';
import type { GameState } from './rules/state';
import { giveBack, type Outage } from './rules/timing';
import type { GameStore } from './store';

/** How long screens may lag behind answers and joins. While a class answers, acknowledgements come first. */
const LAG_MS = { question: 300, otherwise: 60 };
const RETRY_MS = 1000;
const FILED_AT_ONCE = 500;
/** With this many answers in one commit more are on their way, and the screens wait for them, for up to a second. */
const RUSH = 20;
/** An outage that goes on is given back in pieces no shorter than this, since each moves every screen's clock. */
const SHORTEST_OUTAGE_MS = 1000;

export type Rule = (game: Game, now: number) => Change;

interface Request {
  readonly rule: Rule;
  readonly arrivedAt: number;
  /** Called once the transaction has ended, with a refusal or failure if there was one. */
  readonly done: (error: unknown, game: Game) => void;
  error?: unknown;
}

/** This process's copy of one game. It commits requests in batches, keeps the game's timer, and updates its screens. */
export class Room {
  readonly audience = new Audience();
  readonly preparation: Preparation;
  /** The revision that the copy is of. */
  revision = 0;
  private game: Game | undefined;
  private waiting: Request[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private wakeTimer: NodeJS.Timeout | undefined;
  private showTimer: NodeJS.Timeout | undefined;
  private staleSince = 0;
  /** The span in which the open question could not be shown, because a restart had lost its key. */
  private keyless: Outage | undefined;
  /** Bounds the share of time that goes on views when a large room changes all the time. */
  private showCost = 0;

  constructor(
    readonly info: GameInfo,
    /** As of the last second. */
    public courseId: string | null,
    private readonly store: GameStore,
    private readonly context: Pick<Context, 'clock' | 'log' | 'outages' | 'pool'>,
    private readonly announce: (urgent: boolean) => void,
  ) {
    const owner = info.hostless ? 'duels' : `games of ${info.hostId}`;
    this.preparation = new Preparation(context.pool, owner, (error) => this.report(error));
  }

  /** Resolves after the commit. Requests that arrive together are committed together. */
  submit<Value = void>(rule: Rule, then?: (game: Game) => Value): Promise<Value> {
    return new Promise((resolve, reject) => {
      const done = (error: unknown, game: Game): void => {
        if (error instanceof NotYet) return resolve(this.waitOn(error).then(() => this.submit(rule, then)));
        if (error) return reject(error);
        try {
          resolve(then?.(game) as Value);
        } catch (failure) {
          if (then && failure instanceof NotYet) resolve(failure.wait().then(() => this.read(then)));
          else reject(failure);
        }
      };
      if (this.waiting.push({ rule, arrivedAt: this.now(), done }) === 1) {
        setImmediate(() => void this.inTurn(() => (this.waiting.length > 0 ? this.commit() : undefined)));
      }
    });
  }

  /** Looks at the game as the database has it now, with all that has fallen due. */
  read<Value>(look: (game: Game) => Value): Promise<Value> {
    return this.whenReady(async () => {
      const game = this.game ? this.catchUp(await this.store.since(this.info.id, this.revision)) : await this.load();
      const held = this.isDue(game) ? await this.commit() : this.setTimer(game);
      if (held) throw held;
      if (!this.game) throw unavailable();
      return look(this.game);
    });
  }

  /** Only for the callbacks of `submit` and `read`, where the game is as it was committed. */
  watch(watcher: Watcher, game: Game): void {
    this.audience.add(watcher, game, this.now());
    if (this.audience.size === 1) this.setTimer(game);
  }

  refresh(): void {
    this.read(() => undefined).catch((error: unknown) => this.report(error));
  }

  async close(): Promise<void> {
    await new Promise(setImmediate);
    this.preparation.stop();
    await this.whenReady(async () => {
      clearTimeout(this.wakeTimer);
      clearTimeout(this.showTimer);
      if (this.game) await this.audience.update(this.game, () => this.now());
    }).catch((error: unknown) => this.report(error));
  }

  /** One task at a time, so that nothing sees the copy while it is ahead of the database. */
  private inTurn<Value>(task: () => Value | Promise<Value>): Promise<Value> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Waits for the pool out of turn, so that answers go on being stored, and then in turn, so that they cannot outrun it. */
  private async whenReady<Value>(task: () => Promise<Value>): Promise<Value> {
    const untilDone = (): Promise<Value> => task().catch((error: unknown) => this.waitOn(error).then(untilDone));
    return this.inTurn(task).catch((error: unknown) => this.waitOn(error).then(() => this.inTurn(untilDone)));
  }

  private waitOn(error: unknown): Promise<void> {
    return error instanceof NotYet ? this.audience.waitFor(error, () => this.now()) : Promise.reject(error);
  }

  /** Returns what the game's own next move is waiting for, if anything. */
  private async commit(): Promise<NotYet | void> {
    let change: Change = {};
    let held: NotYet | undefined;
    let requests: Request[] | undefined;
    try {
      if (!this.game) await this.load();
      this.revision = await this.store.commit(this.info.id, this.revision, (missed) => {
        // Taken only now, so that no deadline passes over an answer that arrived while the lock was awaited.
        requests = this.waiting.splice(0);
        const game = this.catchUp(missed);
        const batch = new Batch(game, (before, made) => this.preparation.requireReady(before, made));
        for (const outage of this.outagesOf(game)) batch.add(giveBack(game, outage));
        for (const request of requests) {
          try {
            batch.add(request.rule(game, request.arrivedAt));
          } catch (error) {
            request.error = error;
          }
        }
        held = batch.tick(this.now());
        return (change = batch.writes());
      });
    } catch (error) {
      return this.fail(requests, error);
    }
    const game = this.game as Game;
    for (const { done, error } of requests ?? []) done(error, game);
    if (!isEmpty(change)) this.announce(this.changed(game, change));
    if (!held) return this.setTimer(game);
    clearTimeout(this.wakeTimer);
    this.waitOn(held).then(
      () => this.wake(),
      (error: unknown) => this.retry(error, () => this.wake()),
    );
    return held;
  }

  /** If the requests had been applied, the copy holds changes that were not stored, and it is read afresh. */
  private fail(applied: readonly Request[] | undefined, error: unknown): void {
    this.report(error);
    const game = this.game as Game;
    clearTimeout(this.wakeTimer);
    if (applied) [this.game, this.revision] = [undefined, 0];
    else if (this.audience.size > 0) this.wakeTimer = setTimeout(() => this.wake(), RETRY_MS);
    for (const { done } of applied ?? this.waiting.splice(0)) done(unavailable(), game);
  }

  /** The outages that the game's clock has yet to be stopped for. */
  private outagesOf(game: Game): Outage[] {
    const { steppedAt, givenBack } = game.state;
    const now = this.now();
    const shortest = dueAt(game) <= now ? 0 : SHORTEST_OUTAGE_MS;
    const since = Math.max(steppedAt, givenBack.until);
    return this.context.outages
      .between(new Date(since), new Date(now))
      .map(({ startedAt, endedAt }) => ({ from: +startedAt, to: +endedAt }))
      .concat(this.keyless ? { from: Math.max(this.keyless.from, since), to: Math.min(this.keyless.to, now) } : [])
      .sort((a, b) => a.from - b.from)
      .filter(({ from, to }) => to - from >= shortest);
  }

  private isDue(game: Game): boolean {
    return dueAt(game) <= this.now() || this.outagesOf(game).some((outage) => giveBack(game, outage).state);
  }

  /** A long game has hundreds of thousands of answers, so they are filed a slice at a time. */
  private async load(): Promise<Game> {
    const { revision, answers = [], ...rest } = (await this.store.since(this.info.id, 0)) as Missed;
    const game = { ...emptyGame(this.info, GAME_MODES[this.info.mode], rest.state as GameState), takesTurns: true };
    apply(game, rest);
    this.preparation.follow(game, { rounds: rest.rounds });
    await mapInTurns(chunks(answers, FILED_AT_ONCE), (some) => {
      apply(game, { answers: some });
      this.preparation.follow(game, { answers: some });
    });
    [this.game, this.revision] = [game, revision];
    this.rebuildKey(game);
    this.changed(game, rest);
    return game;
  }

  private rebuildKey({ state, rounds }: Game): void {
    const from = this.now();
    const outages = this.context.outages.between(new Date(state.steppedAt), new Date(from));
    if (state.phase !== 'question' || !outages.some(({ cause }) => cause === 'down')) return;
    const wait = keyOf.ahead(rounds[state.current ?? -1]!);
    if (!wait) return;
    this.keyless = { from, to: Infinity };
    const ended = (): void => void (this.keyless = { from, to: this.now() });
    wait().then(ended, ended);
  }

  private catchUp(missed: Missed | undefined): Game {
    const game = this.game as Game;
    if (!missed) return game;
    const change = isDeepStrictEqual(missed.state, game.state) ? { ...missed, state: undefined } : missed;
    apply(game, change);
    this.revision = missed.revision;
    this.changed(game, change);
    return game;
  }

  /** Arranges for the screens to follow a change, and returns whether it is one that cannot wait. */
  private changed(game: Game, change: Change): boolean {
    const { phase } = game.state;
    this.preparation.follow(game, change);
    const urgent = change.state !== undefined && phase !== 'running';
    if (this.audience.size === 0) return urgent;
    this.audience.note(game, change);
    if (this.showTimer && !urgent) {
      const rush = (change.answers?.length ?? 0) >= RUSH && performance.now() - this.staleSince < RETRY_MS;
      if (rush) this.showTimer.refresh();
      return false;
    }
    clearTimeout(this.showTimer);
    this.staleSince = performance.now();
    // Each join sends the host the list of players, so a large lobby does it less often.
    const usual =
      phase === 'question' ? LAG_MS.question : LAG_MS.otherwise + (phase === 'lobby' ? this.audience.size : 0);
    const lag = Math.max(usual, 3 * this.showCost);
    this.showTimer = setTimeout(() => this.show(), urgent ? 0 : Math.min(lag, RETRY_MS));
    return urgent;
  }

  private show(): void {
    this.whenReady(async () => {
      clearTimeout(this.showTimer);
      this.showTimer = undefined;
      const started = performance.now();
      if (this.game) await this.audience.update(this.game, () => this.now());
      this.showCost = performance.now() - started;
    }).catch((error: unknown) => this.retry(error, () => this.show()));
  }

  /** A pool that is full or has lost a thread will be back, so whatever screens are waiting for is tried again. */
  private retry(error: unknown, again: () => void): void {
    this.report(error);
    if (isRefusal(error) && error.code !== 'conflict' && this.audience.size > 0) setTimeout(again, RETRY_MS).unref();
  }

  /** A game that nobody watches needs no timer: what fell due is done when it is next read. */
  private setTimer(game: Game): void {
    clearTimeout(this.wakeTimer);
    const wait = this.audience.size > 0 ? dueAt(game) - this.now() : Infinity;
    // The wait is capped so that the timer follows the clock, should that be set or the machine sleep.
    if (wait < Infinity) this.wakeTimer = setTimeout(() => this.wake(), Math.max(0, Math.min(wait, RETRY_MS)));
  }

  private wake(): void {
    this.inTurn(async () => {
      if (this.game && this.isDue(this.game)) await this.commit();
      else if (this.game) this.setTimer(this.game);
    }).catch((error: unknown) => this.report(error));
  }

  private now(): number {
    return this.context.clock.now().getTime();
  }

  private report(error: unknown): void {
    if (!isRefusal(error)) this.context.log.error({ err: error, game: this.info.id }, 'a live game failed');
  }
}

function unavailable(): GameRefusal {
  return new GameRefusal('unavailable', 'The server could not save that just now.');
}
