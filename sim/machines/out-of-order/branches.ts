import { z } from 'zod';
import type { Instruction } from '../../isa/instruction';
import { NEVER } from '../../model/cycles';
import { labelOf } from '../../model/drawing';
import { changedCells } from '../../model/frame';
import { KNOBS } from '../../model/knobs';
import type { BranchState, BranchUnit, Prediction } from '../../parts/predictor/branch-unit';
import { type Entry, Phase } from './entry';
import { type Context, type Mistake, Part } from './part';
import type { Line } from './report/card';
import { type CoreEvents, type Producer, stall } from './report/events';
import type { Route } from './routes';
import type { CoreSettings } from './settings';

export const SPECULATION_SETTINGS = {
  updatePredictorAt: z
    .enum(['resolve', 'commit'])
    .default('resolve')
    .meta({ title: 'Update the predictor at', description: 'When a branch trains the predictor.' }),
  speculation: z
    .enum(['none', 'dispatch', 'execute'])
    .register(KNOBS, { is: 'convention', needs: 'branch', impliedBy: ['predictor', 'btb'] })
    .meta({
      title: 'Past an unresolved branch',
      description: 'How far the predicted path goes: nowhere, into stations, or through execution (which needs a ROB).',
    }),
};

const EVENTS = {
  'recover/predictor-reset': {
    rule: 'exceptions',
    sentence: () => 'The exception resets the predictor and the target buffer.',
  },
  'stall/unresolved-branch': stall<Producer>({
    rule: 'branches',
    waitsFor: 'branch',
    delays: 'dispatch',
    why: ({ producer }) => `nothing enters until the cycle after the branch ${producer} resolves`,
    because: ({ producer }) => `the branch ${producer} had to resolve first`,
  }),
  'stall/branch': stall<Producer>({
    rule: 'branches',
    waitsFor: 'branch',
    delays: 'executeStart',
    why: ({ producer }) => `nothing executes until the cycle after the branch ${producer} resolves`,
    because: ({ producer }) => `the branch ${producer} had to resolve first`,
  }),
  'stall/misprediction-known': stall({
    rule: ['recovery', 'branches'],
    waitsFor: 'branch',
    delays: 'dispatch',
    why: () => 'a branch is known to be mispredicted, so this is a wrong path',
    because: () => 'nothing entered between a misprediction and its recovery',
  }),
} satisfies CoreEvents;

interface State {
  predictor: BranchState;
  /** The youngest branch of the current path. */
  last: Entry | null;
}

/** The branch predictor, and how far the machine goes past a branch that has not resolved. */
export class Branches extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;
  readonly speculation: CoreSettings['speculation'];
  readonly trainsAt: CoreSettings['updatePredictorAt'];
  private readonly stopsAtMisprediction: boolean;
  private readonly mayHoldDispatch: boolean;
  resolvesAt: 'result' | 'execute';
  executesPast: boolean;

  constructor(
    context: Context,
    settings: Pick<CoreSettings, 'speculation' | 'updatePredictorAt' | 'recovery' | 'timing'>,
    public unit: BranchUnit,
  ) {
    super(context);
    this.speculation = settings.speculation;
    this.trainsAt = settings.updatePredictorAt;
    this.stopsAtMisprediction = settings.recovery.stopsDispatch;
    this.mayHoldDispatch = this.speculation === 'none' || this.stopsAtMisprediction;
    this.resolvesAt = settings.timing.branchResolvesAt;
    this.executesPast = settings.speculation !== 'dispatch';
  }

  start(): State {
    return { predictor: this.unit.start(), last: null };
  }

  predict(branch: Instruction, number: number): Prediction {
    const { told } = this.clock;
    return this.unit.predict(this.state.predictor, branch, told ? labelOf(number) : '', told);
  }

  phantomTarget(address: number): number | undefined {
    return this.unit.phantomTarget(this.state.predictor, address);
  }

  holdsTarget({ buffered, address, next }: Prediction): boolean {
    return buffered && this.unit.buffer!.lookUp(this.state.predictor.targets, address)?.target === next;
  }

  train({ prediction, taken, target, number }: Entry): void {
    const { told } = this.clock;
    this.unit.update(this.state.predictor, prediction!, taken, target, told ? labelOf(number) : '', told);
  }

  /** Undoes every prediction after a mispredicted branch, and puts that one right. */
  repair({ prediction, taken, number }: Entry): void {
    this.unit.repair(this.state.predictor, prediction!, taken, labelOf(number), this.clock.told);
  }

  /** Undoes a prediction and every later one. */
  rewind(oldest: Prediction): void {
    this.unit.rewind(this.state.predictor, oldest, this.clock.told);
  }

  /** Forgets all that has been learned. */
  reset(): void {
    if (!this.outlook.branches) return;
    const { state, unit, log } = this;
    const before = log && unit.tables(state.predictor);
    const { direction, targets } = unit.start();
    state.predictor = { ...state.predictor, direction, targets };
    log?.tell('recover/predictor-reset', { cells: changedCells(before!, unit.tables(state.predictor)) }, {});
  }

  holdsDispatch(route: Route): string | undefined {
    return this.mayHoldDispatch ? this.whyHeld(route) : undefined;
  }

  private whyHeld(route: Route): string | undefined {
    const { last } = this.state;
    if (this.speculation === 'none' && last && last.resolved >= this.clock.now) {
      this.log?.stall('unresolved-branch', { route }, { producer: labelOf(last.number) });
      return 'unresolved-branch';
    }
    if (!this.stopsAtMisprediction || !this.window.entries.some(awaitsRecovery)) return undefined;
    this.log?.stall('misprediction-known', { route }, {});
    return 'misprediction-known';
  }

  /** Whether the branch before an instruction lets it start in cycle `start`. */
  letsStart(entry: Entry, start: number): boolean {
    const { guard } = entry;
    if (!guard || this.resolvingCycle(guard) < start) return true;
    this.log?.stall('branch', { entry }, { producer: labelOf(guard.number) });
    return false;
  }

  private resolvingCycle({ resolved, due, route }: Entry): number {
    if (resolved !== NEVER) return resolved;
    const early = this.resolvesAt === 'execute' && route.hasResult;
    return early ? due - this.timing.executeToResult : due;
  }

  dropSquashed(): void {
    if (this.state.last?.phase !== Phase.Squashed) return;
    const live = ({ prediction, phase }: Entry): boolean => prediction !== null && phase !== Phase.Squashed;
    this.state.last = this.window.entries.findLast(live) ?? null;
  }

  rules({ front }: { readonly front: { readonly depth: number } }): Line[] {
    const past = {
      none: 'Nothing enters behind it until the cycle after.',
      dispatch: 'The predicted path enters behind it, but nothing on it executes until the cycle after.',
      execute: 'Until then the predicted path enters and executes.',
    }[this.speculation];
    const when = this.resolvesAt === 'result' ? 'as it finishes' : 'at the end of its last execute cycle';
    return [
      this.outlook.branches && [
        'branches',
        `A branch ${front.depth > 0 ? '' : 'is predicted as it enters, and '}resolves ${when}.`,
        past,
        this.outlook.mispredicts && `The predictor is updated as it ${this.trainsAt}s.`,
      ],
    ];
  }

  mistakes(): Mistake<Branches>[] {
    const predicted = this.unit.mistaken().map(({ misconception, unit }): Mistake<Branches> => ({
      ...misconception,
      adopt: (branches) => (branches.unit = unit),
    }));
    return this.outlook.branches ? [...SPECULATION_MISTAKES, ...predicted] : [];
  }
}

function awaitsRecovery({ mispredicted, recovered, phase }: Entry): boolean {
  return mispredicted && !recovered && phase !== Phase.Squashed;
}

export const SPECULATION_MISTAKES: readonly Mistake<Branches>[] = [
  {
    id: 'executes-past-branch',
    name: 'Executed past an unresolved branch',
    correction: 'Without speculation, what follows a branch may enter a station, but cannot execute until it resolves.',
    shows: ({ executesPast }) => !executesPast,
    adopt: (branches) => (branches.executesPast = true),
  },
  {
    id: 'waits-for-branch',
    name: 'Waited for a branch to resolve',
    correction: 'This machine speculates: the predicted path executes at once, and is squashed if it was wrong.',
    shows: ({ speculation }) => speculation === 'execute',
    adopt: (branches) => (branches.executesPast = false),
  },
  {
    id: 'resolves-with-result',
    name: 'Resolved a branch only in its result cycle',
    correction:
      'On this machine a branch resolves at the end of its last execute cycle, though its result cycle follows.',
    shows: ({ resolvesAt, timing }) => resolvesAt === 'execute' && timing.executeToResult > 0,
    adopt: (branches) => (branches.resolvesAt = 'result'),
  },
];
