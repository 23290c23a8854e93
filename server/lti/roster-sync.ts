import type { Identities } from '../account/identities';
import type { Context } from '../context';
import { type Access, ENROLLED } from '../course/access';
import { moveAllDeadlines } from '../course/assignments';
import { record } from '../course/audit';
import { chunks, turnTaker } from '../course/batches';
import { type Enrolment, invitedPlace, lmsDetails, placeFinder, placesIn, type Vouched } from '../course/people';
import type { CourseRole, LtiPlatform, Member } from '../db/database';
import type { LmsPerson } from './message';
import { identityIssuer, vouchedPerson } from './platforms';

export interface RosterChange {
  readonly students: number;
  readonly added: number;
  readonly removed: number;
  /** The names of the staff who were removed, or whose role changed. */
  readonly staffChanged: readonly string[];
  /** Instructors whom the LMS lists as students, and who stay instructors. */
  readonly keptAsInstructors: readonly string[];
}

/**
 * A launch sets the role, and the roster changes it only by changing itself. Moodle launches a non-editing teacher as
 * an instructor and lists them as a learner, so a roster that never called them an instructor does not demote them.
 */
function roleAfterSync(place: Member, { role, subject }: Vouched): CourseRole {
  if (place.lmsSubject !== subject || place.lmsRosterRole === role) return place.role;
  const isNonEditing = place.role === 'instructor' && role === 'student' && place.lmsRosterRole !== 'instructor';
  return isNonEditing ? place.role : role;
}

/** Brings a course's places into line with its LMS's roster. Those whom the LMS never had in this course are left alone. */
export class RosterSync {
  constructor(
    private readonly context: Context,
    private readonly identities: Identities,
    private readonly enrolment: Enrolment,
  ) {}

  async apply(access: Access, platform: LtiPlatform, roster: readonly LmsPerson[]): Promise<RosterChange> {
    const { db, clock } = this.context;
    const courseId = access.course.id;
    const issuer = identityIssuer(platform);
    const listed = roster.flatMap((each) => (each.role ? vouchedPerson(platform, each, each.role) : []));
    const people = [...new Map(listed.map((person) => [person.subject, person])).values()];
    const before = await placesIn(db, courseId);
    const byUser = new Map(before.map((place) => [place.userId, place]));
    const find = await placeFinder(db, courseId, issuer);
    const taken = new Set<string | undefined>();
    const takeTurns = turnTaker();
    for (const person of people) {
      const userId = await this.identities.recognise({ ...person, emailVerified: false });
      const found = find(person);
      // Two people in the LMS may have one address.
      const entry = taken.has(found?.id) ? undefined : found;
      taken.add(entry?.id);
      await this.admit(access, person, { userId, own: userId ? byUser.get(userId) : undefined, entry });
      await takeTurns();
    }

    const present = new Set<string | null>(people.map(({ subject }) => subject));
    const after = (await placesIn(db, courseId)).filter(({ dropped }) => !dropped);
    const gone = after.filter(
      ({ lmsIssuer, lmsSubject, userId }) =>
        lmsIssuer === issuer && !present.has(lmsSubject) && userId !== access.user.id,
    );
    const roleBefore = new Map(before.map(({ id, role }) => [id, role]));
    const moved = after.filter(({ id, role }) => (roleBefore.get(id) ?? role) !== role);
    await db.$transaction(async (tx) => {
      for (const some of chunks(gone, 500)) {
        await tx.member.updateMany({ where: { id: { in: some.map(({ id }) => id) } }, data: { dropped: true } });
      }
      await record(tx, access, clock.now(), [
        ...gone.map(({ id }) => ({ memberId: id, what: 'Removed from the course, having left it in the LMS' })),
        ...moved.map(({ id, role }) => ({ memberId: id, what: `Changed to ${role}, as in the LMS` })),
      ]);
      await moveAllDeadlines(tx, courseId);
    });
    const wasEnrolled = new Set(
      before.filter((each) => each.role === ENROLLED.role && !each.dropped).map(({ id }) => id),
    );
    const names = (places: Member[]): string[] => places.map(({ name }) => name);
    return {
      students: people.filter(({ role }) => role === 'student').length,
      added: after.filter(({ id, role }) => role === 'student' && !wasEnrolled.has(id)).length,
      removed: gone.filter(({ role }) => role === 'student').length,
      staffChanged: names([...gone.filter(({ role }) => role !== 'student'), ...moved]),
      keptAsInstructors: names(after.filter((each) => each.role === 'instructor' && each.lmsRosterRole === 'student')),
    };
  }

  private async admit(
    { course, user }: Access,
    person: Vouched,
    { userId, own, entry }: { userId?: string; own?: Member; entry?: Member },
  ): Promise<void> {
    const { db } = this.context;
    let place = own ?? entry;
    // Staff come in by a launch alone.
    if (
      person.role === 'student' &&
      (own ? own.role === 'student' && own.lmsSubject !== person.subject : !entry?.userId)
    ) {
      const external = { ...person, emailVerified: false };
      // An account that has their address may be theirs. Their place waits until their first launch settles that.
      const holder =
        userId ?? ((await this.identities.namesake(external)) ? undefined : await this.identities.createUser(external));
      const waiting = { ...lmsDetails(person), name: person.name ?? 'Student' };
      if (holder) place = await this.enrolment.vouchedFor(course.id, holder, person, entry);
      else place ??= await db.member.create({ data: invitedPlace(course.id, waiting) });
    }
    if (!place) return;
    const known = place;
    const role = known.userId === user.id ? known.role : roleAfterSync(known, person);
    const data = {
      ...lmsDetails(person),
      role,
      lmsRosterRole: person.role,
      dropped: known.dropped && role !== 'student',
    };
    const differs = Object.entries(data).some(
      ([field, value]) => value !== undefined && value !== known[field as keyof Member],
    );
    if (differs) await db.member.update({ where: { id: known.id }, data });
  }
}
