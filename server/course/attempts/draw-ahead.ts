import { z } from 'zod';
import { range } from '@/sim/model/spelling';
import type { Context } from '../../context';
import { parseStored } from '../../db/stored-json';
import { ENROLLED } from '../access';
import { type Assignment, assignmentOf, itemsOf } from '../assignments/assignment';
import { MINUTE } from '../assignments/schedule';
import { cardFor, DECK, deckOf, shuffle } from './papers';

const AHEAD_MS = 30 * MINUTE;
/** Assignments take turns of this length, so that one course's slow exercise cannot keep another's exam undrawn. */
const TURN_MS = 5_000;

const stepsSchema = z.array(z.object({ served: z.string(), gated: z.boolean(), byStaff: z.boolean() }));

/** Draws the variants of whatever opens soon or has just opened, one at a time so that it holds up nobody. */
export async function drawAhead(context: Context, stopped: () => boolean): Promise<void> {
  const { db, log } = context;
  const done = new Set<string>();
  while (!stopped()) {
    const opening = await openingAboutNow(context);
    const past = { assignmentId: { notIn: opening.map(({ id }) => id) } };
    if (await db.drawnVariant.findFirst({ where: past, select: { card: true } }))
      await db.drawnVariant.deleteMany({ where: past });
    const waiting = opening.filter(({ id }) => !done.has(id));
    if (waiting.length === 0) return;
    for (const assignment of waiting) {
      const until = performance.now() + TURN_MS;
      const interrupted = (): boolean => stopped() || performance.now() > until;
      try {
        await fillDecks(context, assignment, interrupted);
        if (!interrupted()) done.add(assignment.id);
      } catch (err) {
        const deleted = (await db.assignment.count({ where: { id: assignment.id } })) === 0;
        if (!deleted) log.error({ err, assignmentId: assignment.id }, 'Could not draw variants');
        done.add(assignment.id);
      }
    }
  }
}

async function openingAboutNow({ db, clock }: Context): Promise<Assignment[]> {
  const now = clock.now();
  const recent = new Date(+now - AHEAD_MS);
  const rows = await db.assignment.findMany({
    where: { published: true, kind: 'exercises', OR: [{ lastCloseAt: { gt: now } }, { createdAt: { gt: recent } }] },
    include: { course: { select: { timeZone: true } } },
  });
  return rows
    .map(({ course, ...row }) => assignmentOf(row, course))
    .filter((assignment) =>
      [assignment, ...assignment.sittings].some(
        ({ opensAt }) => Math.abs(+(opensAt ?? assignment.createdAt) - +now) < AHEAD_MS,
      ),
    );
}

/** Each process goes through the cards in an order of its own, and draws only those that no other has stored. */
async function fillDecks(context: Context, assignment: Assignment, stopped: () => boolean): Promise<void> {
  const { db, pool } = context;
  const assignmentId = assignment.id;
  const students = await db.member.count({ where: { courseId: assignment.courseId, ...ENROLLED } });
  const items = await itemsOf(db, assignmentId);
  const seated = await db.attempt.count({ where: { assignmentId, number: 1 } });
  const toCome = range(Math.min(DECK, Math.max(0, students - seated))).map((at) => seated + at);
  const cards = toCome.flatMap((seat) => items.map((item) => (assignment.variants ? cardFor(seat, item) : 0)));
  const decks = items.map((item) => deckOf(assignment, item));
  for (const card of shuffle([...new Set(cards)])) {
    for (const deck of decks) {
      if (stopped() || deck.rushed) return;
      if (deck.has(card)) continue;
      const key = { assignmentId, card, deck: deck.digest };
      const where = { assignmentId_card_deck: key };
      const stored = await db.drawnVariant.findUnique({ where });
      if (stored) {
        await deck.adopt(pool, card, parseStored(stepsSchema, stored.steps, `variant of assignment ${assignmentId}`));
      } else {
        const steps = JSON.stringify(stepsSchema.parse(await deck.card(context, card)));
        await db.drawnVariant.upsert({ where, create: { ...key, steps }, update: { steps }, select: { card: true } });
      }
    }
  }
}
