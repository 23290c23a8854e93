import { Agent, request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { pollDelay } from '@/app/(site)/attempts/[attempt]/poll-delay';
import type { AttemptStatus, AttemptView, Edit, Saved } from '@/server/course/attempts';

const EDIT_EVERY_MS = 2_000;
/** Every second edit also locks its answer in, which opens the next question. */
const EDITS_A_STEP = 2;

export interface Tally {
  readonly beginMs: number[];
  /** From each edit to its acknowledgement. */
  readonly saveMs: number[];
  /** The cell that marks each edit made in time, by step. */
  readonly made: { step: string; cell: string }[];
  errors: number;
  bytes: number;
}

export const newTally = (): Tally => ({ beginMs: [], saveMs: [], made: [], errors: 0, bytes: 0 });

/** A browser with one connection, which saves as the attempt's page does: one request at a time. */
export class Student {
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });
  private attempt = { id: 'none', steps: ['none'] };
  /** How the attempt stood at the last reply, and when that came. */
  private heard?: { status: AttemptStatus; at: number };

  constructor(
    private readonly url: string,
    private readonly cookie: string,
    private readonly tally: Tally,
  ) {}

  /** A student who is looking at the exam's page has a connection open. */
  arrive(): Promise<void> {
    return new Promise((resolve, reject) => {
      const call = request(`${this.url}/healthz`, { agent: this.agent }, (response) =>
        response.resume().on('end', resolve),
      );
      call.on('error', reject).end();
    });
  }

  async begin(assignmentId: string, code: string): Promise<void> {
    const start = performance.now();
    const { id, steps } = await this.ask<AttemptView>(`/api/assignments/${assignmentId}/attempts`, { code });
    if (!steps[0]?.question) throw new Error('Begin brought no question.');
    this.tally.beginMs.push(performance.now() - start);
    this.attempt = { id, steps: steps.map((step) => step.id) };
  }

  /** Edits until the deadline, whether or not the server keeps up. */
  async work(deadline: number): Promise<void> {
    const unsent: { edit: Edit; at: number }[] = [];
    let sending: Promise<void> | undefined;
    const send = async (): Promise<void> => {
      while (unsent.length > 0) {
        const some = unsent.splice(0);
        await this.ask<Saved>(`/api/attempts/${this.attempt.id}`, {
          writer: 'bench',
          edits: some.map(({ edit }) => edit),
        });
        this.tally.saveMs.push(...some.map(({ at }) => Date.now() - at));
      }
    };
    for (
      let number = 1, at = Date.now() + Math.random() * EDIT_EVERY_MS;
      at < deadline;
      number++, at += EDIT_EVERY_MS
    ) {
      await setTimeout(at - Date.now());
      unsent.push({ edit: this.edit(number), at });
      sending ??= send().finally(() => (sending = undefined));
    }
    await sending;
  }

  /** Asks how the attempt stands, as often as the page does, until it has been handed in. */
  async wait(): Promise<void> {
    while (this.heard && !this.heard.status.submitted) {
      await setTimeout(this.heard.at + pollDelay(this.heard.status) - Date.now());
      await this.ask(`/api/attempts/${this.attempt.id}`);
    }
  }

  leave(): void {
    this.agent.destroy();
  }

  private edit(number: number): Edit {
    const { steps } = this.attempt;
    const at = Math.min(Math.floor((number - 1) / EDITS_A_STEP), steps.length - 1);
    const step = steps[at]!;
    const cell = `bench.edit.${number}`;
    this.tally.made.push({ step, cell });
    const cells = { [cell]: '1', 'stations.Add1.busy': String(number % 2) };
    return { number, step, cells, confirm: number % EDITS_A_STEP === 0 && at < steps.length - 1 };
  }

  private async ask<T extends AttemptStatus>(path: string, body?: object): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        const status = await this.once<T>(path, body ? JSON.stringify(body) : '');
        this.heard = { status, at: Date.now() };
        return status;
      } catch (error) {
        this.tally.errors += 1;
        if (tries === 20) throw error;
        await setTimeout(500);
      }
    }
  }

  private once<T>(path: string, body: string): Promise<T> {
    const { url, cookie, agent } = this;
    const headers = { cookie, origin: url, 'accept-encoding': 'gzip', 'content-length': Buffer.byteLength(body) };
    return new Promise((resolve, reject) => {
      const call = request(url + path, { method: body ? 'POST' : 'GET', headers, agent }, (response) => {
        const parts: Buffer[] = [];
        response.on('data', (part) => parts.push(part)).on('error', reject);
        response.on('end', () => {
          const bytes = Buffer.concat(parts);
          this.tally.bytes += bytes.length;
          const text = (response.headers['content-encoding'] ? gunzipSync(bytes) : bytes).toString();
          if (response.statusCode === 200) resolve(JSON.parse(text));
          else reject(new Error(`${response.statusCode}: ${text}`));
        });
      });
      call.on('error', reject).end(body);
    });
  }
}
