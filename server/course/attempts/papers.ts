import { createHash, createHmac, randomInt } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Question } from '@/questions/question';
import { range } from '@/sim/model/spelling';
import type { Context } from '../../context';
import type { AssignmentItem } from '../../db/database';
import type { Pool } from '../../support/pool/pool';
import type { Assignment } from '../assignments/assignment';
import { MOST_ITEMS } from '../assignments/assignment-input';
import { poolOf } from '../grading/scheme';
import { buildQuestion, drawExercise, outlineExercise } from '../tasks';
import type { Draw, DrawnStep, Outline } from './variants';

/**
 * First attempts are dealt from this many variants of each exercise. They can then be drawn before the hall arrives,
 * and marked in seconds when it leaves.
 */
export const DECK = 120;
const TRIES = 8;
const MOST_DRAWS_AT_ONCE = 6;
const PATIENCE_MS = 1_000;
/** This many students who begin within this time are a rush. */
const RUSH = { students: 20, ms: 2_000 };
/** A rush shares the variants that are ready, once there are this many. */
const ENOUGH_FOR_A_RUSH = 24;

// Each is a pure function of its key. The questions that a variant holds are the same objects as in `questions`.
const outlines = new LRUCache<string, Promise<Outline>>({ max: 200 });
const decks = new LRUCache<string, Deck>({ max: MOST_ITEMS });
const questions = new LRUCache<string, Promise<Question>>({ max: 50 * DECK });

function remembered<T>(cache: LRUCache<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  made.catch(() => cache.delete(key));
  return made;
}

export function outlineOf(pool: Pool, file: string): Promise<Outline> {
  return remembered(outlines, file, () => pool.run(outlineExercise, file));
}

export async function outlinesOf(pool: Pool, items: readonly { file: string }[]): Promise<Outline[]> {
  const all = [];
  for (const { file } of items) all.push(await outlineOf(pool, file));
  return all;
}

/** How many questions come before an exercise's. They are numbered through the whole assignment. */
export function questionsBefore(all: readonly Outline[], item: number): number {
  return all.slice(0, item).flatMap(({ steps }) => steps).length;
}

export function questionOf(pool: Pool, served: string): Promise<Question> {
  return remembered(questions, served, () => pool.run(buildQuestion, served));
}

async function draw(pool: Pool, assignmentId: string, wanted: Draw): Promise<DrawnStep[]> {
  const steps = await pool.run(drawExercise, wanted, { owner: assignmentId });
  for (const { served, question } of steps) questions.set(served, Promise.resolve(question));
  return steps;
}

type Dealer = Pick<Context, 'pool' | 'secret'>;

/** The variants of one exercise of one assignment. Every process has the same, since their seeds follow from the secret. */
class Deck {
  readonly digest: string;
  private readonly cards = new Map<number, Promise<DrawnStep[]>>();
  private readonly ready: DrawnStep[][] = [];
  private readonly dealtAt: number[] = [];

  constructor(
    private readonly assignmentId: string,
    private readonly key: string,
    private readonly file: string,
    private readonly varied: boolean,
  ) {
    this.digest = createHash('sha256').update(`${key} ${file}`).digest('base64url');
  }

  has(card: number): boolean {
    return this.cards.has(card);
  }

  /** More variants would now be drawn at the cost of a hall that is waiting for its questions. */
  get rushed(): boolean {
    const since = this.dealtAt.at(-RUSH.students) ?? -Infinity;
    return this.ready.length >= ENOUGH_FOR_A_RUSH && performance.now() - since < RUSH.ms;
  }

  /** Takes in a variant that was drawn by another process, or before a restart. */
  async adopt(pool: Pool, card: number, stored: readonly Omit<DrawnStep, 'question'>[]): Promise<void> {
    const steps = [];
    for (const step of stored) steps.push({ ...step, question: await questionOf(pool, step.served) });
    if (this.has(card)) return;
    this.cards.set(card, Promise.resolve(steps));
    this.ready.push(steps);
  }

  card({ pool, secret }: Dealer, number: number): Promise<DrawnStep[]> {
    const card = this.varied ? number : 0;
    const known = this.cards.get(card);
    if (known) return known;
    const bytes = createHmac('sha256', secret).update(`${this.key} ${card}`).digest();
    const seeds = range(TRIES).map((tried) => (this.varied ? bytes.readUInt32BE(4 * tried) >>> 1 || 1 : tried));
    const drawing = draw(pool, this.assignmentId, { file: this.file, seeds, had: [] });
    this.cards.set(card, drawing);
    drawing.then(
      (steps) => this.ready.push(steps),
      () => this.cards.delete(card),
    );
    return drawing;
  }

  /** A hall that comes before the deck is drawn shares the variants that there are, and does not wait for the rest. */
  async deal(dealer: Dealer, number: number): Promise<DrawnStep[]> {
    if (this.dealtAt.push(performance.now()) > RUSH.students) this.dealtAt.shift();
    const drawing = this.cards.size - this.ready.length;
    const busy = !this.has(number) && (this.rushed || drawing >= MOST_DRAWS_AT_ONCE);
    const own = busy
      ? undefined
      : await Promise.race([this.card(dealer, number), setTimeout(PATIENCE_MS, undefined, { ref: false })]);
    if (own) return own;
    if (this.ready.length === 0) await Promise.race(this.cards.values());
    return this.ready[randomInt(this.ready.length)]!;
  }
}

export function deckOf(
  { id, variants }: Pick<Assignment, 'id' | 'variants'>,
  { file, versionId, position }: AssignmentItem,
): Deck {
  const key = `variants ${id} ${position} ${versionId} ${variants}`;
  if (!decks.has(key)) decks.set(key, new Deck(id, key, file, variants));
  return decks.get(key)!;
}

export function shuffle<T>(items: readonly T[]): T[] {
  const rest = [...items];
  return items.flatMap(() => rest.splice(randomInt(rest.length), 1));
}

/** The exercises that one attempt gets, in its own order. */
function chooseItems({ scheme, shuffled }: Assignment, items: readonly AssignmentItem[]): AssignmentItem[] {
  const drawn = new Set(scheme.pools?.flatMap((pool) => shuffle(pool.items).slice(0, pool.draw)));
  const own = items.filter(({ position }) => drawn.has(position) || !poolOf(scheme, position));
  return shuffled ? shuffle(own) : own;
}

export type Paper = readonly { readonly item: number; readonly steps: readonly DrawnStep[] }[];

export interface Candidate {
  /** Of the attempt. */
  readonly number: number;
  /** How many students have begun before them. */
  readonly seat: number;
  /** The steps of their earlier attempts. */
  readonly had: readonly string[];
}

/** Each time round the deck the exercises slip against each other, so those who share one variant differ in the next. */
export function cardFor(seat: number, { position }: AssignmentItem): number {
  return (seat + position * Math.floor(seat / DECK)) % DECK;
}

export function dealPaper(
  dealer: Dealer,
  assignment: Assignment,
  items: readonly AssignmentItem[],
  { number, seat, had }: Candidate,
): Promise<Paper> {
  function deal(item: AssignmentItem): Promise<DrawnStep[]> {
    const card = cardFor(seat, item);
    if (number === 1 || (number < 1 && !assignment.variants)) return deckOf(assignment, item).deal(dealer, card);
    // Without variants, the class shares each attempt's questions: the first as written, and the later ones varied.
    const seeds = range(TRIES).map((tried) =>
      assignment.variants ? randomInt(1, 2 ** 31) : (number - 1) * TRIES + tried,
    );
    return draw(dealer.pool, assignment.id, { file: item.file, seeds, had });
  }
  return Promise.all(
    chooseItems(assignment, items).map(async (item) => ({ item: item.position, steps: await deal(item) })),
  );
}
