import { z } from 'zod';
import type { SystemState } from '../../isa/system/call';
import { labelOf } from '../../model/drawing';
import type { Workload } from '../../model/engine';
import { handlerMayRun, interruptIsDue, maskingRule } from '../../model/interrupts';
import { plural } from '../../model/spelling';
import { flag } from '../../settings/flag';
import { delay } from '../../settings/resources';
import type { Branches } from './branches';
import { type Entry, NONE, Phase } from './entry';
import { type Context, Part } from './part';
import type { Pause } from './pause';
import type { Line } from './report/card';
import { type CoreEvents, stall } from './report/events';
import type { Route } from './routes';
import type { Squash } from './stages/squash';

export const traps = z
  .strictObject({
    handler: delay.default(0).meta({ title: 'Handler', description: 'Cycles that a handler takes.' }),
    interrupts: z.enum(['drain', 'flush']).default('drain').meta({
      title: 'Interrupts',
      description: 'An interrupt lets the instructions in flight finish, or squashes them (which needs a ROB).',
    }),
    resetPredictor: flag('Reset the predictor', 'An exception empties the branch predictor and the target buffer.'),
  })
  .prefault({})
  .meta({ title: 'Exceptions and interrupts', description: "What happens at the scenario's traps." });

type Raised = { reason: string };

const EVENTS = {
  'exception/marked': {
    rule: 'exceptions',
    sentence: (who, { reason }: Raised) => `${who} raises "${reason}". It is only marked, until it is the oldest.`,
  },
  'exception/precise': {
    rule: 'exceptions',
    sentence: (who, { reason }: Raised) =>
      `Everything before ${who} is done and nothing after it is, so its "${reason}" is taken precisely.`,
  },
  'exception/imprecise': {
    rule: 'exceptions',
    sentence: (who, { reason, overtaken }: Raised & { overtaken: string }) =>
      `${who} raises "${reason}", and what is in flight runs to its end first. ` +
      (overtaken ? `The younger ${overtaken} has already finished, so` : 'Nothing can be undone, so') +
      ' the exception is imprecise.',
  },
  'exception/interrupt-drain': {
    rule: 'interrupts',
    sentence: () => 'An interrupt arrives. Nothing more enters, and what is in flight finishes.',
  },
  'exception/interrupt-flush': {
    rule: 'interrupts',
    sentence: () => 'An interrupt arrives, and everything that has not committed is squashed.',
  },
  'exception/drained': { rule: 'handler', sentence: () => 'Nothing is in flight any more, so the handler runs.' },
  'stall/draining': stall({
    rule: 'handler',
    waitsFor: 'its turn',
    delays: 'dispatch',
    why: () => 'the instructions in flight are finishing ahead of a handler',
    because: () => 'the instructions in flight had to finish ahead of a handler',
  }),
  'stall/handler': stall({
    rule: 'handler',
    waitsFor: 'its turn',
    delays: 'dispatch',
    why: () => 'the handler has not returned',
    because: () => 'the handler had to return first',
  }),
} satisfies CoreEvents;

interface State {
  /** Set while the window empties ahead of a handler. */
  draining: boolean;
  interrupted: boolean;
  /** The exceptions whose causes a handler has mended. */
  readonly handled: number[];
}

/** Exceptions and interrupts. The kinds of machine differ in when they can take an exception. */
export abstract class Traps extends Part<State, typeof EVENTS> {
  readonly events: typeof EVENTS = EVENTS;
  readonly interrupts: ReadonlySet<number>;
  private readonly exceptions: Workload['exceptions'];
  protected abstract readonly sentence: string;

  constructor(
    context: Context,
    private readonly settings: z.infer<typeof traps>,
    { exceptions, interrupts }: Pick<Workload, 'exceptions' | 'interrupts'>,
    private readonly squash: Squash,
    private readonly pause: Pause,
    private readonly branches: Branches,
  ) {
    super(context);
    this.exceptions = exceptions;
    this.interrupts = new Set(interrupts);
  }

  start(): State {
    return { draining: false, interrupted: false, handled: [] };
  }

  /** Told as an instruction is about to finish. It says whether that instruction has been stopped. */
  stopsResult(entry: Entry): boolean {
    return this.outlook.faults && this.raises(entry);
  }

  protected raises(entry: Entry): boolean {
    entry.fault = this.exceptions.findIndex(
      ({ index, occurrence }, fault) =>
        index === entry.index && occurrence === entry.occurrence && !this.state.handled.includes(fault),
    );
    return false;
  }

  /** Told of an instruction that has finished with an exception. */
  raised(_entry: Entry): void {}

  /** A precise exception: everything older is done, and the instruction runs again after the handler. */
  take(entry: Entry): void {
    this.state.handled.push(entry.fault);
    this.tally.count('exceptions');
    this.log?.tell('exception/precise', { entry }, this.reasonOf(entry));
    this.squash.refetchFrom(entry, 'exception');
    if (this.settings.resetPredictor) this.branches.reset();
    this.pause.extend(this.settings.handler, 'handler');
  }

  takeInterrupt(system: SystemState): void {
    if (!interruptIsDue(system, this.interrupts.has(this.clock.now))) return;
    const method = this.settings.interrupts;
    const oldest = this.window.entries.find(({ phase }) => phase !== Phase.Squashed);
    this.tally.count('interrupts');
    this.state.interrupted = true;
    this.log?.tell(`exception/interrupt-${method}`, {}, {});
    if (method === 'flush' && oldest) this.squash.refetchFrom(oldest, 'interrupt');
    this.state.draining = true;
  }

  holdsDispatch(route: Route): string | undefined {
    return this.state.draining ? this.stallDraining(route) : undefined;
  }

  private stallDraining(route: Route): string {
    this.log?.stall('draining', { route }, {});
    return 'draining';
  }

  /** The handler of an interrupt or an imprecise exception starts once nothing is in flight. */
  endDrain(system: SystemState): void {
    if (!this.state.draining || this.window.size > 0) return;
    const { interrupted } = this.state;
    this.state.draining = this.state.interrupted = false;
    // An instruction that has finished meanwhile may have masked the interrupt, which is then taken again later.
    if (interrupted && !handlerMayRun(system)) return this.tally.count('interrupts', -1);
    this.log?.tell('exception/drained', {}, {});
    this.pause.extend(this.settings.handler, 'handler');
  }

  get canHappen(): boolean {
    return this.exceptions.length + this.interrupts.size > 0;
  }

  protected reasonOf({ fault }: Entry): Raised {
    return { reason: this.exceptions[fault]!.cause };
  }

  rules(): Line[] {
    const { instructions } = this.context.program;
    const raised = this.exceptions.map(
      ({ index, occurrence, cause }) =>
        `"${instructions[index]!.text}" raises "${cause}"${this.outlook.branches ? ` on execution ${occurrence}` : ''}.`,
    );
    return [
      raised.length > 0 && [
        'exceptions',
        ...raised,
        this.sentence,
        this.settings.resetPredictor &&
          this.outlook.branches &&
          'Taking it also resets the predictor and the target buffer.',
      ],
      this.interrupts.size > 0 && [
        'interrupts',
        `One arrives at the start of cycle ${[...this.interrupts].join(', ')}.`,
        this.settings.interrupts === 'drain'
          ? 'Nothing enters until the cycle after everything in flight is done.'
          : 'Everything in flight is squashed and run again.',
        maskingRule(this.context.program).trim(),
      ],
      this.canHappen && ['handler', `It takes ${plural(this.settings.handler, 'cycle')} more.`],
    ];
  }
}

/** A reorder buffer keeps an exception until its instruction is the oldest. */
export class TrapsAtCommit extends Traps {
  protected readonly sentence: string =
    'It is marked as it finishes. When it would commit, it and everything after it are squashed and run again.';

  override raised(entry: Entry): void {
    this.log?.tell('exception/marked', { entry }, this.reasonOf(entry));
  }
}

/** Younger results may be in the registers already, and the history buffer's old values take them out again. */
export class TrapsWithHistory extends TrapsAtCommit {
  override readonly events = {
    ...EVENTS,
    'exception/precise': {
      ...EVENTS['exception/precise'],
      sentence: (who: string, { reason }: Raised) =>
        `${who} is the oldest, so its "${reason}" is taken. The history buffer puts back the old value of every register ` +
        'that it or a younger instruction has written, youngest first, which makes the exception precise.',
    },
  };
}

/** Where results come in order, holding back the faulting one is all that precision needs. */
export class TrapsAtResult extends Traps {
  protected readonly sentence = 'When it would finish, it and everything after it are squashed and run again.';

  protected override raises(entry: Entry): boolean {
    super.raises(entry);
    if (entry.fault === NONE) return false;
    this.take(entry);
    return true;
  }
}

/** With nothing to undo them by, the instructions in flight can only run to their end. */
export class ImpreciseTraps extends Traps {
  protected readonly sentence = 'As it finishes, entry stops until everything in flight has finished.';

  override raised(entry: Entry): void {
    const { youngestFinished } = this.window.state;
    const overtaken = youngestFinished > entry.number ? labelOf(youngestFinished) : '';
    this.state.draining = true;
    this.tally.count('exceptions');
    this.log?.tell('exception/imprecise', { entry }, { ...this.reasonOf(entry), overtaken });
  }
}
