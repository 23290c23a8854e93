import { Refusal, type RefusalCode } from '../refusal';

export type ReportProgress = (done: number, total: number) => void;

/** Work that runs on a thread. Its input and output are copied there and back, so both are plain data. */
export interface Task<Input, Output> {
  /** Such as `course/score`. A thread finds it among the exports of `server/course/tasks.ts`. */
  readonly name: `${string}/${string}`;
  /** What a refusal calls it, as the subject of a sentence: "Reading this roster". */
  readonly label: string;
  /** For short work that a student waits on. It goes first, and one thread is kept free for it. */
  readonly urgent?: boolean;
  /** For long work that comes in short pieces. It also has the core that is kept for students, while none needs it. */
  readonly piecemeal?: boolean;
  /** After running for this long it is stopped. Waiting for a thread does not count. */
  readonly seconds: number;
  run(input: Input, progress: ReportProgress): Output | Promise<Output>;
}

export function defineTask<Input, Output>(task: Task<Input, Output>): Task<Input, Output> {
  return task;
}

export interface RunOptions {
  /** Aborting it rejects the run with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: ReportProgress;
  /** In place of the task's own setting. */
  readonly urgent?: boolean;
  /** Whose turns it uses, in place of the person whose request started it. */
  readonly owner?: string;
}

export interface Job {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
}

/** A thread sends one without `progress` when it begins a job. */
export interface JobNotice {
  readonly id: number;
  readonly progress?: Parameters<ReportProgress>;
}

/** Copying an error between threads drops its own fields, so a refusal travels as data. */
export type JobResult =
  | { readonly output: unknown }
  | { readonly refusal: { readonly code: RefusalCode; readonly message: string; readonly field?: string } };

export function outputOf(result: JobResult): unknown {
  if ('output' in result) return result.output;
  const { code, message, field } = result.refusal;
  throw new Refusal(code, message, field);
}
