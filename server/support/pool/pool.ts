import { AsyncLocalStorage } from 'node:async_hooks';
import { availableParallelism } from 'node:os';
import { Refusal } from '../refusal';
import { FairQueue } from './queue';
import { type JobNotice, outputOf, type RunOptions, type Task } from './task';
import { type Runner, Threads } from './threads';

/** At least two, since one is kept for urgent work. */
const THREADS = Math.max(2, Math.min(availableParallelism(), 5));

/** Room for every student of a full hall to wait on a few things each. */
const MOST_WAITING = { urgent: 10_000, long: 1000 };

const LANES = ['urgent', 'long'] as const;
type Lane = (typeof LANES)[number];

/** A job that has run for this long may go on for a minute, so others are let past it on a spare thread. */
const SLOW_MS = 250;

/** After this long without urgent work, the core that is kept for it is lent. */
const QUIET_MS = 2000;

/** A cancelled job may finish within this time, which costs less than replacing its thread. */
const CANCEL_GRACE_MS = 500;

interface Turn {
  readonly owner: string;
  readonly lane: Lane;
  readonly begin: () => void;
  readonly piecemeal?: boolean;
  slow?: boolean;
  /** The thread that it has, if not one of the usual ones. */
  on?: 'spare' | 'loan';
}

/** The one place where the server runs work whose cost depends on users' input. */
export class Pool {
  private readonly waiting = {
    urgent: new FairQueue<Turn>(MOST_WAITING.urgent),
    long: new FairQueue<Turn>(MOST_WAITING.long),
  };
  private readonly running = new Set<Turn>();
  private readonly owners = new AsyncLocalStorage<string>();
  private urgentAt = -Infinity;
  private lastId = 0;
  private stopped = false;

  constructor(
    private readonly threads = THREADS,
    private readonly runner: Runner = new Threads(threads + LANES.length + 1),
  ) {}

  /** Counts every job that `work` starts as this owner's, however deep in a service it is started. */
  onBehalfOf<Value>(owner: string, work: () => Value): Value {
    return this.owners.run(owner, work);
  }

  /** Refuses as `unavailable` when the queue is full, and as `too-large` when the task runs out of time or memory. */
  run<Input, Output>(task: Task<Input, Output>, input: Input, options: RunOptions = {}): Promise<Output> {
    const { signal, urgent = task.urgent, owner = this.owners.getStore() ?? task.name } = options;
    const lane = urgent ? 'urgent' : 'long';
    return new Promise<Output>((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => {
        this.waiting[lane].delete(turn);
        reject(signal?.reason);
      };
      const onSlow = (): void => {
        turn.slow = true;
        this.dispatch();
      };
      const begin = (): void => {
        this.running.add(turn);
        void this.execute(task, input, options, onSlow)
          .then(resolve, reject)
          .finally(() => {
            signal?.removeEventListener('abort', cancel);
            this.running.delete(turn);
            if (urgent) this.urgentAt = performance.now();
            this.dispatch();
          });
      };
      const turn: Turn = { owner, lane, begin, piecemeal: task.piecemeal };
      this.waiting[lane].add(turn);
      signal?.addEventListener('abort', cancel, { once: true });
      this.dispatch();
    });
  }

  /** Runs the task on each input, a few at a time so that others get their turn. Progress counts the inputs. */
  async map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    { onProgress, ...options }: RunOptions = {},
  ): Promise<Output[]> {
    const outputs: Output[] = [];
    const remaining = [...inputs.entries()].reverse();
    let done = 0;
    const feed = async (): Promise<void> => {
      for (let next = remaining.pop(); next; next = remaining.pop()) {
        outputs[next[0]] = await this.run(task, next[1], options);
        onProgress?.(++done, inputs.length);
      }
    };
    await Promise.all(Array.from({ length: this.threads }, feed)).finally(() => (remaining.length = 0));
    return outputs;
  }

  /** Refuses whatever is running or waiting. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.runner.stop();
  }

  private dispatch(): void {
    for (const lane of LANES) for (let turn = this.next(lane); turn; turn = this.next(lane)) turn.begin();
    this.nextOnLoan()?.begin();
  }

  /** The loan is of a core, and has a thread of its own, so urgent work that comes meanwhile does not wait for it. */
  private nextOnLoan(): Turn | undefined {
    const taken = [...this.running].some(({ lane, on }) => lane === 'urgent' || on !== undefined);
    if (taken || performance.now() - this.urgentAt < QUIET_MS) return undefined;
    const turn = this.waiting.long.take(({ piecemeal = false }) => piecemeal);
    return turn && Object.assign(turn, { on: 'loan' });
  }

  /** Each lane has a spare thread, and no owner has both it and another of the lane's. So none can hold them all. */
  private next(lane: Lane): Turn | undefined {
    const usual = [...this.running].filter(({ on }) => on === undefined);
    const inLane = usual.filter((turn) => turn.lane === lane);
    const spare = [...this.running].find((turn) => turn.on === 'spare' && turn.lane === lane);
    if (usual.length < this.threads && (lane === 'urgent' || inLane.length < this.threads - 1)) {
      return this.waiting[lane].take(({ owner }) => owner !== spare?.owner);
    }
    const inTheWay = inLane.length > 0 ? inLane : usual;
    if (spare || !inTheWay.every(({ slow }) => slow)) return undefined;
    const turn = this.waiting[lane].take(({ owner }) => inLane.every((each) => each.owner !== owner));
    return turn && Object.assign(turn, { on: 'spare' });
  }

  private async execute<Input, Output>(
    { name, label, seconds }: Task<Input, Output>,
    input: Input,
    { signal, onProgress }: RunOptions,
    onSlow: () => void,
  ): Promise<Output> {
    const halt = new AbortController();
    const timers: NodeJS.Timeout[] = [];
    const haltAfter = (ms: number): void => void timers.push(setTimeout(() => halt.abort(), ms));
    const cancel = (): void => haltAfter(CANCEL_GRACE_MS);
    function notify({ progress }: JobNotice): void {
      if (!progress) {
        haltAfter(seconds * 1000);
        timers.push(setTimeout(onSlow, SLOW_MS));
      } else if (!signal?.aborted) onProgress?.(...progress);
    }
    signal?.addEventListener('abort', cancel, { once: true });
    try {
      if (this.stopped) throw new Error('The pool has stopped.');
      return outputOf(await this.runner.run({ id: ++this.lastId, name, input }, halt.signal, notify)) as Output;
    } catch (error) {
      if (this.stopped) throw new Refusal('unavailable', 'The server is stopping. Try again in a minute.');
      if (halt.signal.aborted) throw new Refusal('too-large', `${label} took over ${seconds} s, and was stopped.`);
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Refusal('too-large', `${label} needed too much memory, and was stopped.`);
    } finally {
      timers.forEach(clearTimeout);
      signal?.removeEventListener('abort', cancel);
    }
  }
}
