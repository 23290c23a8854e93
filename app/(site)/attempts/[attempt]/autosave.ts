import type { SaveStatus } from '@/app/_question/save-status';
import { resend } from '@/app/_ui/resend';
import type { AttemptStatus, AttemptView, Edit, Saved, StepView } from '@/server/course/attempts';
import type { Answer } from '@/questions/question';
import { newWriter, readOutbox, type Unsent, writeOutbox } from './outbox';
import { pollDelay } from './poll-delay';
import { Refused, request } from './request';

const TYPING_MS = 250;
const BATCH = 100;
/** Each edit to a written answer holds its whole text. */
const BATCH_CHARACTERS = 60_000;

export interface AttemptState {
  /** The server's view, with the unsent edits laid over it. */
  readonly view: AttemptView;
  readonly status: SaveStatus;
  readonly problem: string | undefined;
  /** Edits that reached the server after their question had closed. */
  readonly ignored: number;
  /** `performance.now()` when the server gave its time. */
  readonly heardAt: number;
}

function withEdit(step: StepView, { cells, confirm = false }: Edit): StepView {
  const entries = Object.entries({ ...step.answer, ...cells }).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  const state = confirm && step.leadsOn ? 'fixed' : 'open';
  return { ...step, answer: Object.fromEntries(entries), confirmed: confirm, state };
}

function withEdits(view: AttemptView, edits: readonly Edit[]): AttemptView {
  const steps = view.steps.map((step) =>
    edits.reduce((now, edit) => (edit.step === step.id && now.state === 'open' ? withEdit(now, edit) : now), step),
  );
  return { ...view, steps };
}

function withOpened(view: AttemptView, opened: Saved['opened']): AttemptView {
  const steps = view.steps.map((step): StepView => {
    const question = opened.find(({ id }) => id === step.id)?.question;
    return question ? { ...step, question, state: 'open' } : step;
  });
  return { ...view, steps };
}

/** Keeps an attempt in step with the server, one request at a time. An edit is kept until it is acknowledged. */
export class Autosave {
  state: AttemptState;
  private readonly writer = newWriter();
  private readonly listeners = new Set<() => void>();
  private unsent: Unsent[] = [];
  private made = 0;
  private behind: boolean;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private exchange: Promise<void> | undefined;
  private resending: Promise<void> | undefined;

  /** A view that is not `fresh` may have come from the browser's history, so the whole attempt is asked for again. */
  constructor(
    private saved: AttemptView,
    fresh: boolean,
  ) {
    this.behind = !fresh;
    this.state = { view: saved, status: 'saved', problem: undefined, ignored: 0, heardAt: performance.now() };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  get hasUnsent(): boolean {
    return this.unsent.length > 0;
  }

  /** Takes up what an earlier page on this device could not send. */
  resume(): void {
    if (!this.hasUnsent) this.unsent = readOutbox(this.saved.id);
    this.publish({ status: this.hasUnsent ? 'saving' : 'saved' });
    this.syncIn(this.hasUnsent || this.behind ? 0 : pollDelay(this.saved));
  }

  edit(stepId: string, answer: Answer, confirm = false): void {
    const old = this.state.view.steps.find(({ id }) => id === stepId)?.answer ?? {};
    const changed = Object.keys({ ...old, ...answer }).filter((id) => old[id] !== answer[id]);
    if (changed.length === 0 && !confirm) return;
    const cells = Object.fromEntries(changed.map((id) => [id, answer[id] ?? null]));
    const first = !this.hasUnsent;
    const last = this.unsent.at(-1);
    const outdated = last?.writer === this.writer && last.step === stepId && !last.confirm;
    // Typing must not pile up a copy of the text for each key. If the old edit is on its way, it does no harm.
    const kept =
      outdated && Object.keys(last.cells).every((id) => id in cells) ? this.unsent.slice(0, -1) : this.unsent;
    this.unsent = [...kept, { writer: this.writer, number: ++this.made, step: stepId, cells, confirm }];
    writeOutbox(this.saved.id, this.writer, this.unsent);
    this.publish(this.state.status === 'saved' ? { status: 'saving', problem: undefined } : {});
    // Only the first edit starts the wait, so that steady typing cannot put saving off.
    if (first || confirm) this.syncIn(confirm ? 0 : TYPING_MS);
  }

  /** Tries once to send what is unsent, and to catch up with the server. It never rejects. */
  sync(): Promise<void> {
    return (this.exchange ??= this.catchUp()
      .catch((error: unknown) =>
        this.publish(error instanceof Refused ? { status: 'failed', problem: error.message } : { status: 'offline' }),
      )
      .finally(() => (this.exchange = undefined)));
  }

  /** Syncs until that works, and again from time to time. */
  keepUp(): void {
    clearTimeout(this.timer);
    const again = (): boolean => this.state.status !== 'saved' && this.isWanted;
    this.resending ??= resend(() => this.sync(), { again }).finally(() => {
      this.resending = undefined;
      if (this.isWanted) this.syncIn(this.hasUnsent ? 0 : pollDelay(this.saved));
    });
  }

  /** After the student has gone to another page, it goes on only until all is saved. */
  private get isWanted(): boolean {
    return this.hasUnsent || (this.listeners.size > 0 && !this.saved.submitted);
  }

  private syncIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.keepUp(), delay);
  }

  private async catchUp(): Promise<void> {
    if (!this.hasUnsent && !this.behind) this.hear(await request<AttemptStatus>(this.path), 0);
    while (this.hasUnsent || this.behind) {
      if (this.hasUnsent) await this.send();
      if (this.behind) await this.reload();
    }
    this.publish({ status: 'saved', problem: this.state.status === 'failed' ? undefined : this.state.problem });
  }

  private async send(most = BATCH): Promise<void> {
    const writer = this.unsent[0]?.writer ?? this.writer;
    let room = BATCH_CHARACTERS;
    const edits = this.unsent
      .filter((edit) => edit.writer === writer)
      .slice(0, most)
      .filter((edit, at) => (room -= JSON.stringify(edit).length) > 0 || at === 0);
    try {
      const { ignored, opened, ...status } = await request<Saved>(this.path, { writer, edits });
      this.saved = withOpened(withEdits(this.saved, edits), opened);
      this.behind ||= ignored > 0 || writer !== this.writer;
      this.state = { ...this.state, ignored: this.state.ignored + ignored };
      this.hear(status, 1);
    } catch (error) {
      if (!(error instanceof Refused && [400, 413].includes(error.status))) throw error;
      // Only the edit that is at fault is given up.
      if (edits.length > 1) return this.send(Math.floor(edits.length / 2));
      // Sending it again would be refused again, and would hold up every later edit.
      this.state = { ...this.state, problem: `Your last change was not saved. ${error.message}` };
    }
    this.unsent = this.unsent.filter((edit) => !edits.includes(edit));
    writeOutbox(this.saved.id, writer, this.unsent);
  }

  private async reload(): Promise<void> {
    this.saved = await request<AttemptView>(`${this.path}?whole`);
    this.behind = false;
    this.publish({ heardAt: performance.now() });
  }

  /** A revision beyond this page's own saves means that another device has saved. */
  private hear(status: AttemptStatus, ownSaves: number): void {
    this.behind ||= !status.submitted && status.revision !== this.saved.revision + ownSaves;
    this.saved = { ...this.saved, ...status };
    this.state = { ...this.state, heardAt: performance.now() };
  }

  private get path(): string {
    return `/api/attempts/${this.saved.id}`;
  }

  private publish(change: Partial<AttemptState>): void {
    this.state = { ...this.state, ...change, view: withEdits(this.saved, this.unsent) };
    for (const listener of this.listeners) listener();
  }
}
