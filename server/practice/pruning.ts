import { setImmediate } from 'node:timers/promises';
import type { Context } from '../context';
import type { Prisma } from '../db/database';
import type { ServiceHooks } from '../service';
import { Routine } from '../support/routine';
import { ANSWERED } from './store';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const AT_ONCE = 25;
const PROBLEMS_AT_ONCE = 500;

/** Past this many guests of either sort, those who were seen longest ago go first. */
const MOST_GUESTS = 20_000;

const GUEST = { id: { startsWith: 'guest-' } };

/** Those with something to show are counted apart, so that no flood of fresh cookies pushes out their work. */
const ACCOMPLISHED: Prisma.LearnerWhereInput = {
  OR: [{ standings: { some: { level: { gt: 0 } } } }, { bests: { some: {} } }],
};
const SORTS = [ACCOMPLISHED, { NOT: ACCOMPLISHED }];

/** Deletes the practice and the duels that guests have abandoned. What an account has done is kept. */
export class Pruning implements ServiceHooks {
  private readonly routine: Routine;

  constructor(
    private readonly context: Context,
    private readonly mostGuests = MOST_GUESTS,
  ) {
    this.routine = new Routine(context.log, 'prune what guests left', HOUR, () => this.prune());
  }

  start(): void {
    this.routine.start();
  }

  stop(): Promise<void> {
    return this.routine.stop();
  }

  async prune(): Promise<void> {
    const { db, clock } = this.context;
    const daysAgo = (days: number): { lt: Date } => ({ lt: new Date(+clock.now() - days * DAY) });
    const crowdedOut: Prisma.LearnerWhereInput[] = [];
    for (const sort of SORTS) {
      const where = { ...GUEST, ...sort };
      const lastKept = await db.learner.findFirst({ where, orderBy: { seenAt: 'desc' }, skip: this.mostGuests - 1 });
      if (lastKept) crowdedOut.push({ ...sort, seenAt: { lt: lastKept.seenAt } });
    }
    const learners: Prisma.LearnerWhereInput = {
      ...GUEST,
      OR: [
        { seenAt: daysAgo(2), problems: { none: ANSWERED }, standings: { none: {} }, bests: { none: {} } },
        { seenAt: daysAgo(180) },
        ...crowdedOut,
      ],
    };
    const duels: Prisma.GameWhereInput = {
      hostless: true,
      OR: [
        { createdAt: daysAgo(2), players: { none: { answers: { some: {} } } } },
        { createdAt: daysAgo(30), players: { none: { userId: { not: null } } } },
      ],
    };
    const some = { select: { id: true }, take: AT_ONCE };
    await this.inSlices(
      () => db.learner.findMany({ ...some, where: learners }),
      async (id) => {
        const where = { ...learners, AND: { id } };
        // One guest may have many thousands, which would all go in the one statement.
        await this.inSlices(
          () =>
            db.practiceProblem.findMany({ ...some, take: PROBLEMS_AT_ONCE, where: { learnerId: id, learner: where } }),
          (problems) => db.practiceProblem.deleteMany({ where: { id: problems } }),
        );
        await db.learner.deleteMany({ where });
      },
    );
    await this.inSlices(
      () => db.game.findMany({ ...some, where: duels }),
      (id) => db.game.deleteMany({ where: { ...duels, id } }),
    );
  }

  private async inSlices(
    find: () => Promise<{ id: string }[]>,
    remove: (ids: { in: string[] }) => Promise<unknown>,
  ): Promise<void> {
    for (let rows = await find(); rows.length > 0 && !this.routine.stopping; rows = await find()) {
      await remove({ in: rows.map(({ id }) => id) });
      await setImmediate();
    }
  }
}
