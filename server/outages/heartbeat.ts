import { randomUUID } from 'node:crypto';
import type { Context } from '../context';
import type { Heartbeat as Beat, Transaction } from '../db/database';
import { lengthMs, type Outage } from './spans';

const TICK_MS = 250;
const BEAT_MS = 1000;

/** An event loop that does not turn for this long has stalled. */
const STALL_MS = 1000;

/** A beat that takes this long to commit shows that nothing else could either. */
const SLOW_COMMIT_MS = 2000;

/** Another process that is silent for this long may be holding answers that it has not read. */
const SILENT_MS = 2500;

/** After this long it is taken for dead, and its students have moved to the other processes. */
const DEAD_MS = 15_000;

/** Watches this process, the database and the site's other processes, and stores each outage that it sees. */
export class Heartbeat {
  private readonly processId = randomUUID();
  private tickedAt: Date;
  private committedAt?: Date;
  /** Since when a beat has been trying to commit. */
  private trying?: { since: Date; failed: boolean };
  /** When this process found that the site had been down. */
  private foundDownAt?: Date;
  private silentPeers: Date[] = [];
  private readonly unstored: Outage[] = [];
  private opening = false;
  private beating?: Promise<void>;
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly context: Context) {
    this.tickedAt = context.clock.now();
    context.outages.follow(() => this.ongoing());
  }

  /** Call it before anything that acts on a deadline, so that the time for which the site was down is known. */
  async start(): Promise<void> {
    await this.beat();
    this.timers = [setInterval(() => this.tick(), TICK_MS), setInterval(() => void this.beat(), BEAT_MS)];
  }

  /** A site that was down stays so until `open` is done, since students cannot use it before. */
  async whileOpening<Opened>(open: () => Promise<Opened>): Promise<Opened> {
    this.opening = true;
    await this.start();
    const opened = await open();
    for (const outage of this.stillDown(this.context.clock.now())) this.found(outage);
    this.opening = false;
    return opened;
  }

  async stop(): Promise<void> {
    this.timers.forEach(clearInterval);
    await this.beating;
    await this.commit(true);
    this.context.outages.follow(() => []);
  }

  /** Shows that the event loop is turning. */
  tick(): void {
    const stall = this.stall();
    this.tickedAt = this.context.clock.now();
    if (!stall) return;
    this.found(stall);
    if (this.trying && !this.trying.failed && !this.slowCommit(stall.startedAt)) this.trying.since = stall.endedAt;
  }

  /** Shows that the database takes writes. */
  beat(): Promise<void> {
    return (this.beating ??= this.commit(false).finally(() => (this.beating = undefined)));
  }

  private async commit(stopped: boolean): Promise<void> {
    const { db, clock, log, outages } = this.context;
    this.tick();
    const trying = (this.trying ??= { since: clock.now(), failed: false });
    try {
      const stored = await db.$transaction(async (tx) => {
        await this.exchangeBeats(tx, stopped);
        // The beats that it has just removed were the only other trace of the time for which the site was down.
        return this.store(tx);
      });
      this.unstored.splice(0, stored);
      this.tick();
      const slow = this.slowCommit(clock.now());
      if (slow) this.found(slow);
      this.committedAt = clock.now();
      this.trying = undefined;
      this.unstored.splice(0, await this.store(db));
      await outages.refresh();
    } catch (error) {
      if (!trying.failed) log.error({ err: error }, 'the database takes no writes');
      this.trying = { since: this.committedAt ?? trying.since, failed: true };
    }
  }

  /** Returns how many of the outages that it has found are now stored. */
  private async store(db: Transaction): Promise<number> {
    const data = [...this.unstored];
    if (data.length > 0) await db.outage.createMany({ data });
    return data.length;
  }

  private async exchangeBeats(tx: Transaction, stopped: boolean): Promise<void> {
    const { processId } = this;
    const peers = await tx.heartbeat.findMany({ where: { processId: { not: processId } }, orderBy: { at: 'asc' } });
    const at = this.context.clock.now();
    const gone = this.committedAt ? this.deadAmong(peers, at) : this.earlierRuns(peers, at);
    const goneIds = gone.map((peer) => peer.processId);
    if (gone.length > 0) await tx.heartbeat.deleteMany({ where: { processId: { in: goneIds } } });
    await tx.heartbeat.upsert({ where: { processId }, create: { processId, at, stopped }, update: { at, stopped } });
    const silent = peers.filter((peer) => !gone.includes(peer) && !peer.stopped && +at - +peer.at > SILENT_MS);
    const atWork = peers.filter((peer) => !gone.includes(peer) && !peer.stopped && !silent.includes(peer));
    this.context.process.leads = atWork.every((peer) => peer.processId > processId);
    // Time that has been given back is not taken away again, even if that process never says what happened.
    this.silentPeers
      .filter((since) => !silent.some((peer) => +peer.at === +since))
      .forEach((since) => this.found(silence(since, at)));
    this.silentPeers = silent.map((peer) => peer.at);
  }

  /** On starting. Unless some process is at work, the site has been down since the last beat. */
  private earlierRuns(peers: Beat[], now: Date): Beat[] {
    const last = peers.at(-1);
    const several = this.context.settings.databaseUrl !== undefined;
    if (!last || (several && peers.some(({ at, stopped }) => !stopped && +now - +at <= SILENT_MS))) return [];
    if (last.at < now) this.found({ cause: 'down', startedAt: last.at, endedAt: now });
    this.foundDownAt = now;
    return peers;
  }

  private deadAmong(peers: Beat[], now: Date): Beat[] {
    return peers.filter(({ at }) => +now - +at > DEAD_MS);
  }

  private found(outage: Outage): void {
    this.context.log.warn({ cause: outage.cause, ms: lengthMs(outage) }, 'outage');
    this.context.outages.remember([outage]);
    this.unstored.push(outage);
  }

  private ongoing(): Outage[] {
    const now = this.context.clock.now();
    const own = [this.stall(), this.slowCommit(now)].filter((outage) => outage !== undefined);
    return [...own, ...this.stillDown(now), ...this.silentPeers.map((since) => silence(since, now))];
  }

  private stillDown(now: Date): Outage[] {
    return this.opening && this.foundDownAt ? [{ cause: 'down', startedAt: this.foundDownAt, endedAt: now }] : [];
  }

  private stall(): Outage | undefined {
    const now = this.context.clock.now();
    return +now - +this.tickedAt > STALL_MS ? { cause: 'stalled', startedAt: this.tickedAt, endedAt: now } : undefined;
  }

  private slowCommit(now: Date): Outage | undefined {
    if (!this.trying || (!this.trying.failed && +now - +this.trying.since <= SLOW_COMMIT_MS)) return undefined;
    return { cause: 'database', startedAt: this.trying.since, endedAt: now };
  }
}

function silence(since: Date, now: Date): Outage {
  return { cause: 'stalled', startedAt: since, endedAt: new Date(Math.min(+now, +since + DEAD_MS)) };
}
