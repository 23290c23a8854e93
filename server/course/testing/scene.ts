import { Services } from '../../services';
import { testContext } from '../../testing/context';
import { setUpClass } from './class';

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** A day after the test clock's start, on the course's wall clock. */
export const TOMORROW = '2027-01-12T11:00';

/** A class with one student, on an empty database. */
export async function scene() {
  const context = await testContext();
  const services = new Services(context);
  const course = await setUpClass(context, services);
  return { context, services, db: context.db, clock: context.clock, ...course, student: await course.enrol() };
}
