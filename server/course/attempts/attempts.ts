import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { Answer, Question } from '@/questions/question';
import { type Actor, requireUser } from '../../account/actor';
import type { Context } from '../../context';
import { parseInput, Refusal } from '../../support/refusal';
import { enterAssignment, found } from '../access';
import { type Assignment, itemsOf } from '../assignments/assignment';
import { TRIAL } from '../assignments/schedule';
import { roundPoints, sum, weightOf } from '../grading/scheme';
import { id } from '../input';
import { type Beginning, Beginnings } from './beginnings';
import { questionOf } from './papers';
import { type AttemptStatus, serveVisits, type Visit } from './saves';
import { SharedTurns } from './shared-turns';
import { type Shown, type ShownStep, withShownSteps } from './shown-steps';
import { inOwnOrder, leadsOn, readAnswer, saveSchema, stateOf, type StepState } from './steps';
import type { Submissions } from './submissions';

export interface StepView {
  readonly id: string;
  readonly item: number;
  readonly state: StepState;
  readonly confirmed: boolean;
  /** Confirming it opens a later step, and fixes it. */
  readonly leadsOn: boolean;
  readonly points: number;
  readonly answer: Answer;
  readonly question: Question | null;
}

/** All that a student is sent while working. It has no place for a key, a score or the served scenario. */
export interface AttemptView extends AttemptStatus {
  readonly id: string;
  readonly assignment: Pick<Assignment, 'id' | 'courseId' | 'title' | 'exam'>;
  /** One of the staff is trying it. */
  readonly trial: boolean;
  /** With any answer in it, this attempt takes the place of an earlier one, even if that was better. */
  readonly replaces: boolean;
  /** By position. One that a pool did not give this student has no title. */
  readonly items: readonly { readonly title: string; readonly points: number }[];
  readonly steps: readonly StepView[];
}

export interface Saved extends AttemptStatus {
  /** How many edits came too late for their question. */
  readonly ignored: number;
  /** The steps that a confirmation has opened. */
  readonly opened: readonly { readonly id: string; readonly question: Question }[];
}

const codeSchema = z.object({ code: z.string().max(100).default('') });

/** A student's side of an attempt. Each call takes the time at which its request arrived, before any queue. */
export class Attempts {
  private readonly beginnings: Beginnings;
  private readonly begins: SharedTurns<Beginning, string>;
  private readonly visits: SharedTurns<Visit, Shown>;
  /** By user and attempt. Each visit checks again whose the attempt is. */
  private readonly assignmentIds = new LRUCache<string, string>({ max: 20_000 });
  private readonly titles = new LRUCache<string, string[]>({ max: 200 });

  constructor(
    private readonly context: Context,
    private readonly submissions: Submissions,
  ) {
    this.beginnings = new Beginnings(context);
    this.begins = new SharedTurns<Beginning, string>((assignmentId, asked) =>
      this.beginnings.serve(assignmentId, asked),
    );
    this.visits = new SharedTurns<Visit, Shown>(async (assignmentId, visits) =>
      withShownSteps(context.db, visits, await serveVisits(context, assignmentId, visits)),
    );
  }

  async stop(): Promise<void> {
    await Promise.all([this.begins.settled(), this.visits.settled()]);
  }

  /** Returns the attempt that is open, or else begins one. */
  async begin(actor: Actor, assignmentId: string, input: unknown = {}, arrival = this.now()): Promise<string> {
    const userId = requireUser(actor).id;
    const { code } = parseInput(codeSchema, input);
    const attemptId = await this.begins.add(parseInput(id, assignmentId), { userId, code, arrival });
    this.assignmentIds.set(`${userId} ${attemptId}`, assignmentId);
    return attemptId;
  }

  /** Lets one of the staff sit it as a student would, whatever its dates. It earns no mark. */
  async beginTrial(actor: Actor, assignmentId: string): Promise<string> {
    const { assignment, member } = await enterAssignment(this.context.db, actor, assignmentId, 'staff');
    if (assignment.kind !== 'exercises') throw new Refusal('invalid', 'This assignment has no exercises to attempt.');
    if (!member) throw new Refusal('forbidden', 'To try it, first add yourself to the course’s staff under People.');
    return this.beginnings.trial(assignmentId, member.id);
  }

  async status(actor: Actor, attemptId: string, arrival = this.now()): Promise<AttemptStatus> {
    return (await this.visit(actor, attemptId, { arrival })).status;
  }

  async view(actor: Actor, attemptId: string, arrival = this.now()): Promise<AttemptView> {
    const shown = await this.visit(actor, attemptId, { arrival, look: true });
    const { attempt, assignment, status, steps: stored } = shown;
    const { id, courseId, title, exam, scheme } = assignment;
    const titles = await this.titlesOf(assignment);
    const steps = status.submitted ? [] : inOwnOrder(stored, attempt.order);
    return {
      ...status,
      id: attemptId,
      assignment: { id, courseId, title, exam },
      trial: attempt.number === TRIAL,
      replaces: scheme.counts === 'last' && attempt.number > 1,
      items: titles.map((title, position) => ({
        title: stored.some(({ item }) => item === position) ? title : '',
        points: scheme.items[position]?.points ?? 0,
      })),
      steps: await Promise.all(steps.map((step) => this.stepView(step, shown))),
    };
  }

  /** Returns only once the edits are committed. */
  async save(actor: Actor, attemptId: string, input: unknown, arrival = this.now()): Promise<Saved> {
    const { pool } = this.context;
    requireUser(actor);
    const save = parseInput(saveSchema, input);
    const { status, ignored, opened: ids, served } = await this.visit(actor, attemptId, { arrival, save });
    const opened = ids.map(async (id) => ({ id, question: await questionOf(pool, served.get(id)!) }));
    return { ...status, ignored, opened: await Promise.all(opened) };
  }

  /** Submitting twice is submitting once. */
  async submit(actor: Actor, attemptId: string, arrival = this.now()): Promise<void> {
    const { assignment } = await this.visit(actor, attemptId, { arrival, handIn: true });
    await this.submissions.mark(assignment.id);
  }

  private async titlesOf({ id, rulesRevision }: Assignment): Promise<string[]> {
    const key = `${id} ${rulesRevision}`;
    const titles = this.titles.get(key) ?? (await itemsOf(this.context.db, id)).map(({ title }) => title);
    this.titles.set(key, titles);
    return titles;
  }

  private now(): Date {
    return this.context.clock.now();
  }

  private async visit(actor: Actor, attemptId: string, visit: Omit<Visit, 'attemptId' | 'userId'>): Promise<Shown> {
    const userId = requireUser(actor).id;
    const key = `${userId} ${parseInput(id, attemptId)}`;
    const lookUp = async (): Promise<string> => {
      const where = { id: attemptId, member: { userId } };
      const attempt = await this.context.db.attempt.findFirst({ where, select: { assignmentId: true } });
      return found(attempt, 'attempt').assignmentId;
    };
    const assignmentId = this.assignmentIds.get(key) ?? (await lookUp());
    try {
      const visited = await this.visits.add(assignmentId, { ...visit, attemptId, userId });
      this.assignmentIds.set(key, assignmentId);
      return visited;
    } catch (error) {
      // Its course may have been deleted, which the next look will find.
      this.assignmentIds.delete(key);
      throw error;
    }
  }

  private async stepView(step: ShownStep, { steps, served, assignment }: Shown): Promise<StepView> {
    const { scheme } = assignment;
    const { id, item, confirmed } = step;
    const state = stateOf(step, steps);
    const weights = sum(steps.filter((other) => other.item === item).map((other) => weightOf(scheme, other)));
    return {
      id,
      item,
      state,
      confirmed,
      leadsOn: leadsOn(step, steps),
      points: roundPoints(((scheme.items[item]?.points ?? 0) * weightOf(scheme, step)) / (weights || 1)),
      answer: readAnswer(step.answer),
      question: state === 'hidden' ? null : await questionOf(this.context.pool, served.get(id)!),
    };
  }
}
