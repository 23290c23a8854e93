import type { Context } from '../../context';
import { type ExerciseFile, prepare, serve } from '@/questions';
import type { Services } from '../../services';
import { chunks } from '../batches';
import { setUpClass } from './class';

const GIVEN = ['Ada', 'Björn', 'Chen', 'Dalia', 'Émile', 'Farah', 'Goran', 'Hana', 'Inés', 'Jomo'];

/** A class that is written straight to the database, since thousands of enrolments one by one take minutes. */
export async function setUpBigClass(context: Context, services: Services, students: number) {
  const { db, clock } = context;
  const course = await setUpClass(context, services);
  const { courseId } = course;
  const members = Array.from({ length: students }, (_, at) => ({
    courseId,
    id: `${courseId}-${at}`,
    name: `${GIVEN[at % GIVEN.length]} Student ${at}`,
    studentId: String(at).padStart(6, '0'),
    section: `Lab ${at % 12}`,
  }));
  for (const data of chunks(members, 1_000)) await db.member.createMany({ data });

  /** An assignment in which everyone has a mark. */
  async function marked(title: string) {
    const assignmentId = await course.assign({ title, dueAt: '2020-01-10T12:00' });
    const marks = members.map(({ id }, at) => ({ assignmentId, memberId: id, points: ((at * 37) % 41) / 4 }));
    for (const data of chunks(marks, 1_000)) await db.mark.createMany({ data });
  }

  /**
   * An assignment with `each` attempts by everyone, scored 0 by an older simulator. Every third is the key.
   * A comment makes the listings differ, which defeats the caches as a variant does and is far quicker to draw.
   */
  async function attempted(file: ExerciseFile, each: number, variants = Infinity) {
    const assignmentId = await course.assign({ title: file.title }, [file]);
    const written = serve(file, 0).map((served) => ({ served, cells: prepare(served).grade({}).cells }));
    const now = clock.now();
    const attempts = members.flatMap(({ id: memberId }) =>
      Array.from({ length: each }, (_, at) => ({
        id: `${assignmentId}-${memberId}-${at}`,
        assignmentId,
        memberId,
        number: at + 1,
        startedAt: now,
        submittedAt: now,
      })),
    );
    const variantOf = new Map(attempts.map(({ id }, at) => [id, at % variants]));
    for (const data of chunks(attempts, 500)) {
      await db.attempt.createMany({ data });
      const steps = data.flatMap(({ id: attemptId, number }) =>
        written.map(({ served, cells }, question) => {
          const scenario = {
            ...served.scenario!,
            program: `${served.scenario!.program}\n# ${variantOf.get(attemptId)}`,
          };
          const answer = Object.fromEntries(cells.slice(number % 3).map(({ id, expected }) => [id, expected]));
          const texts = { served: JSON.stringify({ ...served, scenario }), answer: JSON.stringify(answer) };
          return { attemptId, item: 0, question, changedAt: now, score: 0, simulator: 'older', ...texts };
        }),
      );
      await db.attemptStep.createMany({ data: steps });
    }
    return assignmentId;
  }

  return { ...course, marked, attempted };
}
