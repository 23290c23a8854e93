import { NEVER } from '../../../model/cycles';
import { formatValue } from '../../../model/frame';
import { nextAfter, remove } from '../age-list';
import type { Core } from '../compose';
import { type Entry, isUnderWay, NONE, operandValue, Phase, type Write } from '../entry';
import { type Context, Part } from '../part';
import type { Line } from '../report/card';
import type { CoreEvents } from '../report/events';
import type { Route } from '../routes';

type Places = { station: string; unit: string; rob: string };
type Sent = Places & { tag: string; value: string };

const EVENTS = {
  result: {
    rule: 'result',
    sentence: (who, { tag, value }: Sent, { stage }) =>
      `${stage('result')}: ${who} broadcasts ${value} with the tag ${tag}.`,
  },
  'result/kept': {
    rule: 'result',
    sentence: (who, { rob, value }: Sent, { stage }) =>
      `${stage('result')}: ${who} leaves ${value} in ${rob}. Nothing that waits for it wakes until it commits.`,
  },
  'result/no-broadcast': {
    rule: 'result',
    sentence: (who, { staged }: Places & { staged: boolean }, { stage }) =>
      `${staged ? `${stage('result')}: ` : ''}${who} finishes, with nothing to broadcast.`,
  },
} satisfies CoreEvents;

type Parts = Pick<
  Core,
  | 'renaming'
  | 'retirement'
  | 'stations'
  | 'wakeup'
  | 'selection'
  | 'units'
  | 'buses'
  | 'loadsAndStores'
  | 'prediction'
  | 'traps'
  | 'execute'
  | 'squash'
>;

/** Finishes instructions, and broadcasts their values. */
export class Result extends Part<undefined, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    readonly storesAndBranchesHaveOne: boolean,
    private readonly parts: Parts,
  ) {
    super(context);
  }

  run(): void {
    const { buses } = this.parts;
    if (buses.priority === undefined) this.finishOldestFirst();
    else buses.ranked(buses.priority).forEach((entry) => this.tryFinish(entry));
  }

  private finishOldestFirst(): void {
    const { underWay } = this.window;
    const { now } = this.clock;
    for (let entry = underWay.oldest; entry !== null;) {
      const { older } = entry;
      if (entry.due <= now && entry.phase === Phase.Executing) this.contend(entry);
      entry = isUnderWay(entry) ? entry.younger : nextAfter(underWay, older);
    }
  }

  tryFinish(entry: Entry): void {
    if (entry.due <= this.clock.now && entry.phase === Phase.Executing) this.contend(entry);
  }

  private contend(entry: Entry): void {
    const { selection, buses } = this.parts;
    const { route } = entry;
    if (selection.mayFinish(entry) && (buses.isNeeded(route) === false || buses.take(entry))) this.finish(entry, route);
    else this.parts.wakeup.expect(entry, this.clock.now + 1);
  }

  finish(entry: Entry, route: Route): void {
    const { parts } = this;
    if (parts.traps.stopsResult(entry)) return;
    if (route.accessesMemory)
      entry.value = route.store ? storedValue(entry, route) : parts.loadsAndStores.loaded(entry);
    const guessedWrong = route.load && parts.prediction?.guessedWrong(entry);
    entry.phase = Phase.Finished;
    entry.finished = entry.due = this.clock.now;
    // One whose result was reused has never left its station.
    const executed = entry.unit !== NONE;
    if (executed) remove(this.window.underWay, entry);
    if (this.log !== undefined) this.tellFinished(entry, route);
    if (entry.write !== null) this.deliver(entry, entry.write, route);
    if (entry.secondWrite !== null) this.deliver(entry, entry.secondWrite, route);
    if (this.timing.stationFreedAt === 'result' || !executed) parts.stations.leave(entry);
    parts.prediction?.learn(entry, route);
    if (entry.fault !== NONE) parts.traps.raised(entry);
    const { state: window } = this.window;
    if (entry.number > window.youngestFinished) window.youngestFinished = entry.number;

    if (route.branch && entry.resolved === NEVER) parts.squash.resolve(entry);
    if (!route.accessesMemory) return;
    const early = route.store && parts.loadsAndStores.order.storeFinished(entry);
    if (early) parts.squash.refetchFrom(early, 'load-replay');
    if (guessedWrong) {
      this.tally.count('valueMispredictions');
      parts.squash.refetchAfter(entry, 'wrong-value');
    }
  }

  private deliver(entry: Entry, write: Write, { instruction }: Route): void {
    write.value = write.register === instruction.destination ? entry.value : entry.secondValue;
    if (this.timing.wakeAt === 'result' && !write.ready) this.parts.wakeup.broadcast(write);
    this.parts.renaming.writeResult(entry, write);
  }

  private tellFinished(entry: Entry, { hasResult }: Route): void {
    const { renaming, retirement, stations, units, execute } = this.parts;
    const places = { station: stations.nameOf(entry), unit: units.nameOf(entry), rob: retirement.placeOf(entry) };
    const { write } = entry;
    execute.tellIfEnding(entry);
    if (!write) return this.log?.tell('result/no-broadcast', { entry }, { ...places, staged: hasResult });
    const sent = { ...places, tag: renaming.nameOf(write), value: formatValue(entry.value) };
    this.log?.tell(this.timing.wakeAt === 'commit' ? 'result/kept' : 'result', { entry }, sent);
  }

  rules(): Line[] {
    const { executeToResult, wakeAt } = this.timing;
    return [
      [
        'result',
        `It comes no sooner than ${executeToResult === 0 ? 'in' : 'the cycle after'} the last execute cycle.`,
        ...this.parts.buses.sentences(),
        (this.outlook.stores || this.outlook.branches) &&
          (this.storesAndBranchesHaveOne
            ? 'Stores and branches need no bus.'
            : 'Stores and branches have none: they finish in their last cycle.'),
        wakeAt === 'commit' && 'A value reaches those that wait for it only when it commits.',
      ],
    ];
  }
}

function storedValue(store: Entry, { instruction }: Route): number {
  return instruction.value(operandValue(store, 0), operandValue(store, 1), operandValue(store, 2));
}
