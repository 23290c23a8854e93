import { NO_REGISTER } from '../../../isa/instruction';
import { NEVER } from '../../../model/cycles';
import { CLASS_NAMES } from '../../../settings/resources';
import { classesUsed } from '../../../settings/describe';
import { entriesOf } from '../age-list';
import type { Core } from '../compose';
import { type Entry, operandsOf, Phase } from '../entry';
import { type Context, Part } from '../part';
import type { Names } from '../renaming';
import type { Line } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';

/** `step` counts from 1, and `latency` is how many there are unless it is held up. */
type Progress = { unit: string; station: string; step: number; latency: number };

export const wanted = ({ register, tag, producer }: Names): string =>
  `${register}${tag && tag !== register ? ` (${tag})` : ''} from ${producer}`;

const EVENTS = {
  'execute/start': {
    rule: 'execute',
    sentence: (who, { unit }: Progress, { stage }) => `${stage('execute')}: ${who} starts on the ${unit} unit.`,
  },
  'execute/continues': {
    rule: 'latency',
    sentence: (who, { step }: Progress) => `${who} is in cycle ${step} of its execution.`,
  },
  'execute/end': { rule: 'latency', sentence: (who, _: Progress) => `${who} is in the last cycle of its execution.` },
  'stall/store-lacks-data': stall<Names>({
    rule: 'stores',
    waitsFor: 'operand',
    delays: 'result',
    why: (facts) => `it has its address, and waits for ${wanted(facts)}`,
    because: ({ register, producer }) => `it stores ${register} from ${producer}`,
  }),
} satisfies CoreEvents;

type Parts = Pick<Core, 'renaming' | 'stations' | 'wakeup' | 'units' | 'loadsAndStores'>;

/** Runs instructions on their units. */
export class Execute extends Part<undefined, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    private readonly settings: Pick<CoreSettings, 'latency' | 'instructionLatency'>,
    private readonly parts: Parts,
  ) {
    super(context);
  }

  /** The first execute cycle. Values are computed here, and nothing sees them until the result. */
  begin(entry: Entry, route: Route, lastCycle: number): void {
    const { instruction, load, memoryStep } = route;
    this.parts.renaming.readOperands(entry);
    const first = entry.firstOperand;
    const second = first === null ? null : first.next;
    const a = first === null ? 0 : first.value;
    const b = second === null ? 0 : second.value;
    const c = second === null || second.next === null ? 0 : second.next.value;
    if (entry.write !== null) entry.value = instruction.value(a, b, c);
    if (instruction.secondDestination !== NO_REGISTER) entry.secondValue = instruction.secondValue(a, b, c);
    if (entry.access !== null) entry.access.address = instruction.effectiveAddress(a, b, c);
    if (route.branch) {
      entry.taken = instruction.taken(a, b, c);
      entry.target = instruction.target(a, b, c);
    }
    entry.guard = null;
    entry.phase = load || memoryStep ? Phase.Addressed : Phase.Executing;
    if (!load) {
      entry.executeEnd = lastCycle;
      const due = this.timing.finishingCycle(route, entry, lastCycle);
      if (due !== entry.due) this.parts.wakeup.expect(entry, due);
    }
    if (this.log !== undefined) this.log.tell('execute/start', { entry }, this.progressOf(entry));
    if (this.timing.stationFreedAt === 'execute') this.parts.stations.leave(entry);
    if (load && !memoryStep) this.parts.loadsAndStores.tryStep(entry);
  }

  tellIfEnding(entry: Entry): void {
    if (entry.executeEnd === this.clock.now) this.log?.tell('execute/end', { entry }, this.progressOf(entry));
  }

  /** What the instructions in the units have done by the end of a cycle. */
  tellProgress(): void {
    const { now } = this.clock;
    for (const entry of entriesOf(this.window.underWay)) {
      this.tellIfEnding(entry);
      if (entry.phase !== Phase.Executing) continue;
      if (entry.executeStart < now && now < entry.executeEnd) {
        this.log?.tell('execute/continues', { entry }, this.progressOf(entry));
      } else if (entry.due === NEVER && entry.executeEnd < now) {
        this.log?.stall('store-lacks-data', { entry }, this.parts.renaming.namesOf(operandsOf(entry).at(-1)!.producer));
      }
    }
  }

  private progressOf(entry: Entry): Progress {
    const { executeStart, executeEnd, route } = entry;
    const end = executeEnd === NEVER ? this.timing.lastCycle(route, entry, executeStart) : executeEnd;
    return {
      unit: this.parts.units.nameOf(entry),
      station: this.parts.stations.nameOf(entry),
      step: this.clock.now - executeStart + 1,
      latency: end - executeStart + 1,
    };
  }

  rules(): Line[] {
    const { latency, instructionLatency = [] } = this.settings;
    const { program } = this.context;
    const byClass = classesUsed(program).map((kind) => `${CLASS_NAMES[kind]} ${latency[kind]}`);
    const special = this.routes.flatMap(({ instruction, latency: cycles }) =>
      cycles === latency[instruction.class] ? [] : `"${instruction.text}" ${cycles}`,
    );
    const once = instructionLatency.flatMap(({ instruction, occurrence, cycles }) =>
      occurrence ? `execution ${occurrence} of instruction ${instruction} ${cycles}` : [],
    );
    return [['latency', `Execute cycles: ${[...byClass, ...special, ...once].join(', ')}.`]];
  }
}
