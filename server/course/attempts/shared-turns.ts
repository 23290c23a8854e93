import { setImmediate, setTimeout } from 'node:timers/promises';

const MOST_AT_ONCE = 200;
/** In a crowd, waiting this long for more makes fewer and fuller turns. */
const GATHER_MS = 60;

interface Waiting<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Requests that arrive together for one key are served in one turn, so that they share its queries and its commit. */
export class SharedTurns<Item, Result> {
  private readonly queues = new Map<string, Waiting<Item, Result>[]>();
  private readonly serving = new Set<Promise<void>>();

  /** `serve` gives each item its result or its own error. If it throws, they all fail. */
  constructor(private readonly serve: (key: string, items: Item[]) => Promise<(Result | Error)[]>) {}

  /** The item is served in a turn that begins after this call. */
  add(key: string, item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      const queue = this.queues.get(key);
      if (queue) return void queue.push({ item, resolve, reject });
      const serving = this.drain(key, [{ item, resolve, reject }]).finally(() => this.serving.delete(serving));
      this.serving.add(serving);
    });
  }

  async settled(): Promise<void> {
    await Promise.all(this.serving);
  }

  private async drain(key: string, queue: Waiting<Item, Result>[]): Promise<void> {
    this.queues.set(key, queue);
    await setImmediate();
    while (queue.length > 0) {
      const turn = queue.splice(0, MOST_AT_ONCE);
      try {
        const items = turn.map(({ item }) => item);
        const results = await this.serve(key, items);
        turn.forEach(({ resolve, reject }, at) => {
          const result = results[at]!;
          if (result instanceof Error) reject(result);
          else resolve(result);
        });
      } catch (error) {
        for (const { reject } of turn) reject(error);
      }
      await setImmediate();
      const crowded = turn.length > 1 || queue.length > 1;
      if (crowded && queue.length < MOST_AT_ONCE) await setTimeout(GATHER_MS);
    }
    this.queues.delete(key);
  }
}
