import type { Program } from '../../isa/instruction';
import { NEVER } from '../../model/cycles';
import { latencyLookup, type LatencyOf } from '../../settings/coverage';
import type { Clock } from './clock';
import type { Entry } from './entry';
import type { Mistake } from './part';
import type { Line } from './report/card';
import type { Route } from './routes';
import type { CoreSettings } from './settings';

type Settings = Pick<CoreSettings, 'timing' | 'wakeAt' | 'latency' | 'instructionLatency'>;

/** The conventions on which courses differ by a cycle, and the arithmetic that follows from them. */
export class Timing {
  dispatchToExecute: number;
  executeToResult: number;
  resultToExecute: number;
  /** Cycles before dispatch may take what has been freed. */
  reuseDelay: number;
  stationFreedAt: 'execute' | 'result' | 'commit';
  wakeAt: 'result' | 'commit';
  /** Set where an instruction does not always take the latency of its route. */
  latency: LatencyOf | undefined;

  constructor(
    { timing, wakeAt, latency, instructionLatency }: Settings,
    program: Program,
    private readonly clock: Clock,
  ) {
    this.dispatchToExecute = timing.dispatchToExecute;
    this.executeToResult = timing.executeToResult;
    this.resultToExecute = timing.resultToExecute;
    this.reuseDelay = timing.reuseFreed === 'same-cycle' ? 0 : 1;
    this.stationFreedAt = timing.stationFreedAt;
    this.wakeAt = wakeAt;
    const varies = instructionLatency?.some(({ occurrence }) => occurrence !== undefined);
    this.latency = varies ? latencyLookup(program, latency, instructionLatency) : undefined;
  }

  /** Cycles from selection to the start of execution. */
  get issueLead(): number {
    return this.dispatchToExecute > 1 ? this.dispatchToExecute - 1 : 0;
  }

  /** Whether issue or dispatch can use a broadcast of the same cycle, which must then come before them. */
  get broadcastsEarly(): boolean {
    return this.resultToExecute <= this.issueLead || (this.reuseDelay === 0 && this.stationFreedAt === 'result');
  }

  /** Dispatch may take what was freed in this cycle or before. */
  get freedBy(): number {
    return this.clock.now - this.reuseDelay;
  }

  /** The last execute cycle of an instruction that starts in cycle `start` and is not held up. */
  lastCycle(route: Route, entry: Entry, start: number): number {
    const cycles = this.latency === undefined ? route.latency : this.latency(route.instruction, entry.occurrence);
    return route.memoryStep && route.load && cycles < 2 ? start + 1 : start + cycles - 1;
  }

  /** The cycle in which it finishes if it gets a bus. A store that still has a step to take cannot know. */
  finishingCycle(route: Route, entry: Entry, end: number): number {
    if (route.store && hasStepAhead(entry)) return NEVER;
    return route.hasResult === true ? end + this.executeToResult : end;
  }

  rules(): Line[] {
    return [['reuse', `What is freed can be taken again in the ${this.reuseDelay === 0 ? 'same' : 'next'} cycle.`]];
  }

  mistakes(): readonly Mistake<Timing>[] {
    return TIMING_MISTAKES;
  }
}

/** Whether a store has yet to take its memory step, or to get its data. */
function hasStepAhead({ memory, route, firstOperand }: Entry): boolean {
  if (memory !== NEVER) return false;
  if (route.memoryStep) return true;
  let data = firstOperand;
  for (let left = route.sourcesToStart; left > 0; left--) data = data!.next;
  return data !== null && !data.ready;
}

export const TIMING_MISTAKES: readonly Mistake<Timing>[] = [
  {
    id: 'starts-in-broadcast-cycle',
    name: 'Started a dependent instruction too soon after the broadcast',
    correction: 'A station only catches a value in the cycle of its broadcast. Execution with it comes later.',
    shows: ({ resultToExecute }) => resultToExecute > 0,
    adopt: (timing) => timing.resultToExecute--,
  },
  {
    id: 'starts-late-after-broadcast',
    name: 'Held a dependent instruction a cycle too long',
    correction: 'An instruction goes in the first cycle that the rules allow after the broadcast of its last operand.',
    adopt: (timing) => timing.resultToExecute++,
  },
  {
    id: 'wakes-before-commit',
    name: 'Woke a consumer when its producer finished',
    correction: 'On this machine a result only goes into the reorder buffer. It is broadcast when it commits.',
    shows: ({ wakeAt }) => wakeAt === 'commit',
    adopt: (timing) => (timing.wakeAt = 'result'),
  },
  {
    id: 'executes-too-soon-after-dispatch',
    name: 'Started an instruction too soon after it entered its station',
    correction:
      'Entering a station takes its own cycle, and so does each stage before execution, even with operands ready.',
    shows: ({ dispatchToExecute }) => dispatchToExecute > 0,
    adopt: (timing) => timing.dispatchToExecute--,
  },
  {
    id: 'result-in-last-execute-cycle',
    name: 'Broadcast in the last execute cycle',
    correction: 'On this machine the broadcast is a stage of its own, in the cycle after execution ends.',
    shows: ({ executeToResult }) => executeToResult === 1,
    adopt: (timing) => (timing.executeToResult = 0),
  },
  {
    id: 'latency-one-too-long',
    name: 'Counted the latency from the cycle after the start',
    correction: 'The cycle in which execution starts is its first. With a latency of 2, a start in 5 ends in 6.',
    adopt(timing, { dispatch: { routes } }) {
      const { latency = ({ index }) => routes[index]!.latency } = timing;
      timing.latency = (instruction, occurrence) => latency(instruction, occurrence) + 1;
    },
  },
  {
    id: 'station-freed-at-execute',
    name: 'Freed a station when execution started',
    correction: 'On this machine an instruction keeps its station until it has finished.',
    shows: ({ stationFreedAt }) => stationFreedAt === 'result',
    adopt: (timing) => (timing.stationFreedAt = 'execute'),
  },
  {
    id: 'station-held-until-result',
    name: 'Kept a station until the result',
    correction: 'On this machine the tag does not name the station, so the station is free once execution starts.',
    shows: ({ stationFreedAt }) => stationFreedAt === 'execute',
    adopt: (timing) => (timing.stationFreedAt = 'result'),
  },
  {
    id: 'reuses-in-same-cycle',
    name: 'Took an entry in the cycle that freed it',
    correction: 'On this machine a station, entry or register that is freed can be taken only from the next cycle.',
    shows: ({ reuseDelay }) => reuseDelay === 1,
    adopt: (timing) => (timing.reuseDelay = 0),
  },
  {
    id: 'waits-to-reuse',
    name: 'Waited a cycle for an entry that had just been freed',
    correction: 'On this machine a station, entry or register can be taken in the very cycle that frees it.',
    shows: ({ reuseDelay }) => reuseDelay === 0,
    adopt: (timing) => (timing.reuseDelay = 1),
  },
];
