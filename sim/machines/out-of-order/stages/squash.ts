import { instructionAt } from '../../../isa/instruction';
import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { plural } from '../../../model/spelling';
import { mispredicted } from '../../../parts/predictor/branch-unit';
import { entriesOf, remove } from '../age-list';
import type { Core } from '../compose';
import { type Entry, isUnderWay, Phase } from '../entry';
import { type Context, Part } from '../part';
import type { Line } from '../report/card';
import { type CoreEvents, type Producer, stall } from '../report/events';

const went = (taken: boolean): string => (taken ? 'taken' : 'not taken');

type Outcome = { taken: boolean; predicted: boolean; late: boolean };

const EVENTS = {
  'resolve/correct': {
    rule: 'branches',
    sentence: (who, { taken }: Outcome) => `${who} is ${went(taken)}, as predicted.`,
  },
  'resolve/mispredicted': {
    rule: ['recovery', 'branches'],
    sentence: (who, { taken, predicted, late }: Outcome) =>
      (taken === predicted
        ? `${who} goes to another target than was predicted.`
        : `${who} is ${went(taken)}, but was predicted ${went(predicted)}.`) +
      (late ? ' Nothing is squashed until it commits.' : ''),
  },
  'squash/wrong-path': {
    rule: ['recovery', 'branches'],
    sentence: (who, { producer }: Producer) => `${who} is squashed: it is on the wrong path after ${producer}.`,
  },
  'squash/wrong-value': {
    rule: ['after-squash', 'branches'],
    sentence: (who, { producer }: Producer) =>
      `${who} is squashed: it follows ${producer}, whose value was guessed wrongly.`,
  },
  'squash/load-replay': {
    rule: 'loads',
    sentence: (who, { producer }: Producer) =>
      who === producer
        ? `${who} is squashed, to be fetched again.`
        : `${who} is squashed: it follows the replayed ${producer}.`,
  },
  'squash/exception': {
    rule: 'exceptions',
    sentence: (who, { producer }: Producer) =>
      who === producer
        ? `${who} is squashed, to run again after the handler.`
        : `${who} is squashed: it follows ${producer}, which raised an exception.`,
  },
  'squash/interrupt': {
    rule: 'interrupts',
    sentence: (who, _: Producer) => `${who} is squashed for the interrupt, to run again after the handler.`,
  },
  'recover/redirect': {
    rule: ['after-squash', 'branches'],
    sentence: (_, { next }: { next: string }) =>
      next ? `Fetch starts again at "${next}".` : 'The right path leaves the program, so there is nothing to fetch.',
  },
  'stall/refetch': stall({
    rule: ['after-squash', 'branches'],
    waitsFor: 'branch',
    delays: 'dispatch',
    why: () => 'after a squash, the right instructions take time to fetch',
    because: () => 'it had to be fetched after a squash',
  }),
} satisfies CoreEvents;

type Cause = 'wrong-path' | 'wrong-value' | 'load-replay' | 'exception' | 'interrupt';

type Parts = Pick<
  Core,
  'front' | 'pause' | 'branches' | 'recovery' | 'stations' | 'wakeup' | 'units' | 'stores' | 'records'
>;

/** Resolves branches, and throws away what should not have run. */
export class Squash extends Part<undefined, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    private readonly parts: Parts,
  ) {
    super(context);
  }

  resolve(entry: Entry): void {
    const { branches, recovery } = this.parts;
    entry.resolved = this.clock.now;
    entry.mispredicted = mispredicted(entry.prediction!, entry.taken, entry.target);
    const late = entry.mispredicted && !recovery.recoversEarly(entry);
    if (this.log !== undefined) this.tellResolved(entry, late);
    if (recovery.join(entry, this)) {
      entry.recovered = true;
      if (entry.mispredicted) branches.repair(entry);
    } else if (entry.mispredicted && !late) this.recover(entry);
    recovery.release(entry);
    if (branches.trainsAt === 'resolve') branches.train(entry);
  }

  private tellResolved(entry: Entry, late: boolean): void {
    const event = entry.mispredicted ? 'resolve/mispredicted' : 'resolve/correct';
    this.log?.tell(event, { entry }, { taken: entry.taken, predicted: entry.prediction!.taken, late });
  }

  /** For a machine whose branches resolve as their execution ends, ahead of their result cycle. */
  resolveExecuted(): void {
    for (const entry of entriesOf(this.window.underWay)) {
      const ended = entry.phase === Phase.Executing && entry.executeEnd <= this.clock.now;
      if (ended && entry.prediction && entry.resolved === NEVER) this.resolve(entry);
    }
  }

  /** Squashes the wrong path behind a mispredicted branch, and starts the right one. */
  recover(branch: Entry): void {
    const { branches, recovery } = this.parts;
    const first = this.window.positionAfter(branch);
    branch.recovered = true;
    this.tally.count('recoveries');
    this.cancel(first, this.window.entries.length, branch);
    recovery.restoreMap(branch);
    recovery.undoWrongPath(first, branch);
    branches.repair(branch);
    this.redirect(this.successor(branch), branch);
  }

  /** Squashes everything after an instruction, and fetches it again. */
  refetchAfter(entry: Entry, cause: Cause): void {
    this.flush(this.window.positionAfter(entry), cause, entry);
    this.redirect(this.successor(entry), entry);
  }

  /** Squashes an instruction and everything after it, and fetches them again. */
  refetchFrom(entry: Entry, cause: Cause): void {
    this.flush(this.window.entries.indexOf(entry), cause, entry);
    this.redirect(entry.route.instruction.address, entry);
  }

  private flush(first: number, cause: Cause, culprit: Entry): void {
    const { front, branches, recovery } = this.parts;
    const live = this.window.entries.slice(first).filter(({ phase }) => phase !== Phase.Squashed);
    const oldest = [...live, ...front.queued()].find(({ prediction }) => prediction !== null);
    this.mark(first, this.window.entries.length, cause, culprit);
    recovery.removeFrom(first);
    if (oldest) branches.rewind(oldest.prediction!);
  }

  cancel(first: number, end: number, branch: Entry): void {
    this.mark(first, end, 'wrong-path', branch);
  }

  /** Marks the entries from position `first` up to `end`, and takes them out of the stations and units. */
  private mark(first: number, end: number, cause: Cause, culprit: Entry): void {
    const { branches, recovery, stations, wakeup, units, stores, records } = this.parts;
    const { entries, underWay } = this.window;
    const { executions } = this.window.state;
    const { now } = this.clock;
    for (let at = first; at < end; at++) {
      const entry = entries[at]!;
      if (entry.phase === Phase.Squashed) continue;
      this.log?.tell(`squash/${cause}`, { entry }, { producer: labelOf(culprit.number) });
      units.release(entry, now + 1);
      if (entry.phase === Phase.Selected && entry.executeStart <= now) entry.executeStart = NEVER;
      if (isUnderWay(entry)) remove(underWay, entry);
      entry.phase = Phase.Squashed;
      entry.squashed = now;
      entry.guard = null;
      wakeup.sleep(entry);
      stations.cancel(entry);
      recovery.release(entry);
      if (entry.occurrence > 0) executions[entry.index]!--;
      this.tally.state.squashed++;
      records.keep(entry);
    }
    stores.dropSquashed();
    branches.dropSquashed();
  }

  private successor({ taken, target, route }: Entry): number {
    return taken ? target : route.instruction.address + this.context.program.stride;
  }

  redirect(address: number, { number }: Entry): void {
    const { front, pause, recovery, records } = this.parts;
    for (const fetched of front.queued()) records.discard(fetched);
    this.tally.state.squashed += front.queued().length;
    front.redirect(address);
    pause.atLeastUntil(this.clock.now + recovery.settings.refetch, 'refetch');
    this.log?.tell('recover/redirect', { number }, { next: instructionAt(this.context.program, address)?.text ?? '' });
  }

  rules(): Line[] {
    const { settings, drains, renaming } = this.parts.recovery;
    const refetch = `The next instruction enters no sooner than ${plural(settings.refetch, 'cycle')} later.`;
    return [this.outlook.squashes && ['after-squash', refetch, !drains && renaming.returnRule]];
  }
}
