import type { IdentityKey } from '../../account/identities';
import type { CourseRole, Member, Transaction } from '../../db/database';
import { Refusal } from '../../support/refusal';
import { moveAllDeadlines } from '../assignments/deadlines';
import { readInSlices } from '../batches';
import { newInvitationToken } from './codes';
import { holdsWork, matchesOf, mergePlaces, undoMatches, withMatch } from './matches';
import { matcher } from './roster/match';

/** Someone for whom an LMS vouches. */
export interface Vouched extends IdentityKey {
  readonly role: CourseRole;
  readonly name?: string;
  readonly email?: string;
  readonly studentId?: string;
}

export const PLACE_HELD =
  'Your place in this course belongs to another account here. Sign in to that one, or ask your instructor to give your place a new link and then open this again.';

export function placesIn(db: Transaction, courseId: string): Promise<Member[]> {
  return readInSlices('id', (after, take) =>
    db.member.findMany({ where: { courseId, id: after }, orderBy: { id: 'asc' }, take }),
  );
}

/** Finds the place that an LMS's person already has in a course, whoever holds it. */
export async function placeFinder(
  db: Transaction,
  courseId: string,
  issuer: string,
): Promise<(person: Vouched) => Member | undefined> {
  const places = await placesIn(db, courseId);
  const bySubject = new Map(
    places.filter(({ lmsIssuer }) => lmsIssuer === issuer).map((each) => [each.lmsSubject, each]),
  );
  const identities = await db.identity.findMany({
    where: { issuer, user: { memberships: { some: { courseId } } } },
    select: { userId: true },
  });
  // A place whose holder is someone else in the LMS is not this person's, whatever its address.
  const others = new Set<string | null>(identities.map(({ userId }) => userId));
  const find = matcher(
    places.filter((each) => each.listed && !each.dropped && each.lmsIssuer !== issuer && !others.has(each.userId)),
  );
  return ({ subject, role, name = '', email = null, studentId = null }) => {
    const unnamed = { name: '', email, studentId, login: null, lmsId: null };
    const isAlike = (place: Member): boolean => (place.role === 'student') === (role === 'student');
    const identified = find(unnamed).filter(isAlike);
    // A name alone is enough only for a student's entry that nobody holds.
    const isFree = (place: Member): boolean => role === 'student' && place.role === role && !place.userId;
    const [place, rival] = identified.length > 0 ? identified : find({ ...unnamed, name }).filter(isFree);
    return bySubject.get(subject) ?? (rival ? undefined : place);
  };
}

/** What the LMS says of someone, for their place. What it keeps private stays as it was. */
export function lmsDetails({ issuer, subject, name, email, studentId }: Vouched): Partial<Member> {
  return { lmsIssuer: issuer, lmsSubject: subject, name, email, studentId, listed: true };
}

/** Gives an account the place that the LMS says it has: its own, the `entry` that was found for it, or a new one. */
export async function takePlace(
  tx: Transaction,
  courseId: string,
  user: { id: string; name: string },
  person: Vouched,
  entry: Member | undefined,
): Promise<Member> {
  const own = await tx.member.findUnique({ where: { courseId_userId: { courseId, userId: user.id } } });
  const other = entry && entry.id !== own?.id ? await tx.member.findUnique({ where: { id: entry.id } }) : null;
  if (!own && other?.userId) throw new Refusal('conflict', PLACE_HELD, 'held');
  const data = { ...lmsDetails(person), userId: user.id, role: person.role, dropped: false, invitationToken: null };
  const place = own ?? other;
  if (!place) return tx.member.create({ data: { ...data, courseId, name: person.name ?? user.name } });
  if (own && other && !own.listed && !other.userId && !(await holdsWork(tx, other))) {
    await mergePlaces(tx, other, own);
  } else if (own && own.lmsSubject !== person.subject) {
    await tx.member.update({ where: { id: own.id }, data: { matches: withMatch(own) } });
    const claimed = { courseId, lmsIssuer: person.issuer, lmsSubject: person.subject };
    await tx.member.updateMany({ where: claimed, data: { lmsIssuer: null, lmsSubject: null } });
  }
  const taken = await tx.member.update({ where: { id: place.id }, data });
  if (place.dropped || place.role !== taken.role) await moveAllDeadlines(tx, courseId);
  return taken;
}

/** An account has given up its identity in an LMS. Its own places get their names back, and the LMS's wait for their owner. */
export async function releasePlaces(tx: Transaction, userId: string, { issuer, subject }: IdentityKey): Promise<void> {
  for (const place of await tx.member.findMany({ where: { userId, lmsIssuer: issuer, lmsSubject: subject } })) {
    const renaming = matchesOf(place).findLastIndex(({ before }) => before.lmsSubject !== subject);
    if (renaming >= 0) await undoMatches(tx, place.id, renaming);
    else
      await tx.member.update({
        where: { id: place.id },
        data: { userId: null, invitationToken: newInvitationToken() },
      });
  }
}
