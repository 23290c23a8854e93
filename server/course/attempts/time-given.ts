import type { Attempt } from '../../db/database';
import type { Outages } from '../../outages/outages';
import { type AttemptClock, attemptEnd, MINUTE, type Schedule, type Timing } from '../assignments/schedule';

/** An edit that was made in the last moment has this long to reach the server. */
export const GRACE_MS = 5_000;

/** Homework that is open for days loses nothing by an outage, unless that falls this near to a deadline. */
const LAST_STRETCH_MS = 60 * MINUTE;

type Timed = AttemptClock & Pick<Attempt, 'endsAt' | 'submittedAt' | 'timedOut' | 'givenBackSeconds' | 'graceEndsAt'>;

/** One attempt's deadlines, with the time given back that the server lost. */
export class TimeGiven {
  constructor(
    private readonly outages: Outages,
    private readonly assignment: Timing,
    private readonly attempt: Timed,
  ) {}

  /** What the student is told. */
  get end(): Date | null {
    const { endsAt, submittedAt, timedOut } = this.attempt;
    if (submittedAt) return timedOut ? submittedAt : endsAt;
    return endsAt && this.extend(endsAt);
  }

  get givenBackSeconds(): number {
    const { endsAt, submittedAt, givenBackSeconds } = this.attempt;
    return givenBackSeconds + (endsAt && !submittedAt ? Math.round((+this.extend(endsAt) - +endsAt) / 1000) : 0);
  }

  /** Whether what arrived at this time counts. That holds even if the attempt was handed in while it queued. */
  takes(arrival: Date): boolean {
    const { submittedAt, timedOut, graceEndsAt } = this.attempt;
    if (submittedAt && !timedOut) return arrival < submittedAt;
    return +arrival <= Math.max(this.usualGraceEnd, graceEndsAt?.getTime() ?? 0);
  }

  /**
   * The end of the grace once a request has been served. A page holds its next edits until it has the reply, so the
   * time for which the server kept it waiting past the end is added to its grace.
   */
  graceAfter(arrival: Date, now: Date): Date | null {
    const { graceEndsAt } = this.attempt;
    const usual = this.usualGraceEnd;
    const waited = +now - Math.max(+arrival, usual - GRACE_MS);
    if (+arrival > usual || waited <= 0) return graceEndsAt;
    return new Date(Math.max(usual + waited, graceEndsAt?.getTime() ?? 0));
  }

  /** What it changes in the attempt's row to start its time limit now. */
  resume(now: Date, schedule: Schedule): Pick<Attempt, 'paused' | 'resumedAt' | 'endsAt'> {
    const { usedSeconds, endsAt: before } = this.attempt;
    const endsAt = attemptEnd(schedule, { startedAt: now, usedSeconds });
    // A new start makes up for an outage on a time limit, but not on a close, which must stay moved.
    const closes = before && endsAt?.getTime() === schedule.closesAt?.getTime();
    const [outage] = closes ? this.outages.between(this.countedFrom(before), now) : [];
    return { paused: false, resumedAt: outage?.startedAt ?? now, endsAt };
  }

  /** What is in time only by the grace, or by time given back, counts as made at the deadline that it met. */
  countsAt(arrival: Date, { dueAt, late }: Pick<Schedule, 'dueAt' | 'late'>): Date {
    const { endsAt } = this.attempt;
    const deadlines = [dueAt, ...late.map(({ until }) => until)].filter((deadline) => deadline !== null);
    const met = deadlines.find((deadline) => deadline < arrival && arrival <= this.extend(deadline));
    return new Date(Math.min(+(met ?? arrival), endsAt?.getTime() ?? Infinity));
  }

  /** What it changes in the attempt's row to hand it in now. */
  handIn(now: Date): Pick<Attempt, 'submittedAt' | 'timedOut' | 'givenBackSeconds' | 'marked' | 'graceEndsAt'> {
    const timedOut = !this.takes(now);
    const submittedAt = timedOut ? new Date(Math.max(+this.end!, +this.attempt.startedAt)) : now;
    const graceEndsAt = timedOut ? new Date(Math.max(this.usualGraceEnd, +(this.attempt.graceEndsAt ?? 0))) : null;
    return { submittedAt, timedOut, givenBackSeconds: this.givenBackSeconds, marked: false, graceEndsAt };
  }

  /** How much of its time limit an attempt that has been handed in has used. */
  get usedSeconds(): number {
    const { startedAt, resumedAt, submittedAt, paused, usedSeconds = 0 } = this.attempt;
    const from = resumedAt ?? startedAt;
    if (paused || !submittedAt) return usedSeconds;
    return (
      usedSeconds + Math.max(0, Math.round((+submittedAt - +from - this.outages.lostMs(from, submittedAt)) / 1000))
    );
  }

  private get usualGraceEnd(): number {
    const { endsAt, submittedAt } = this.attempt;
    if (submittedAt) return +submittedAt + GRACE_MS;
    return endsAt ? +this.extend(endsAt, GRACE_MS) : Infinity;
  }

  private extend(deadline: Date, grace = 0): Date {
    return this.outages.extend(this.countedFrom(deadline), new Date(+deadline + grace));
  }

  /** Outages from this time on move the deadline. */
  private countedFrom(deadline: Date): Date {
    const { startedAt, resumedAt, paused } = this.attempt;
    const { exam, timeLimitMinutes } = this.assignment;
    const running = !paused && (exam || timeLimitMinutes !== null);
    return new Date(Math.max(+(resumedAt ?? startedAt), running ? 0 : +deadline - LAST_STRETCH_MS));
  }
}
