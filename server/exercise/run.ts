import { buildScenario, LIMITS, run as runToEnd, type Scenario, type ScenarioFile, Timeline } from '@/sim';
import type { Frame, Moment, SimEvent } from '@/sim/frame';
import type { Machine, Misconception } from '@/sim/machine';
import type { InstructionRecord, Trace } from '@/sim/trace';
import type { When } from './served';

/** A mistaken machine that takes this many times as long as the true one is stuck. */
const MISTAKEN_SLOWDOWN = 4;

export interface Mistaken<Result> {
  readonly misconception: Misconception;
  readonly result: Result;
}

/** One frame without its tables. */
export interface Beat extends Moment {
  readonly events: readonly SimEvent[];
}

/** A scenario run to its end. It keeps what it has drawn, since the steps of an exercise look at the same frames. */
export class Run {
  readonly scenario: Scenario;
  readonly timeline: Timeline;
  private readonly frames = new Map<number, Frame>();
  private readonly beats: Beat[];
  private readonly state: unknown;

  constructor(file: ScenarioFile) {
    this.scenario = buildScenario(file);
    this.timeline = new Timeline(this.machine, LIMITS.exerciseCycles);
    this.state = this.machine.start(true);
    this.beats = [{ ...this.machine.moment(this.state), events: [] }];
  }

  get machine(): Machine {
    return this.scenario.machine;
  }

  get trace(): Trace {
    return this.timeline.trace;
  }

  /** The index of every frame that has one before it. */
  get steps(): number[] {
    return Array.from({ length: this.timeline.length - 1 }, (_, index) => index + 1);
  }

  frame(index: number): Frame {
    const frame = this.frames.get(index) ?? this.timeline.frame(index);
    this.frames.set(index, frame);
    return frame;
  }

  beat(index: number): Beat {
    while (this.beats.length <= index) {
      const events: SimEvent[] = [];
      this.machine.step(this.state, events);
      this.beats.push({ ...this.machine.moment(this.state), events });
    }
    return this.beats[index]!;
  }

  when(index: number): When {
    const { cycle, half } = this.beat(index);
    return half ? { cycle, half } : { cycle };
  }

  /** Without a half, the cycle's first frame. */
  indexOf({ cycle, half }: When): number | undefined {
    return this.steps.find((index) => this.beat(index).cycle === cycle && (!half || this.beat(index).half === half));
  }

  /** What each misconception makes of frames `first` to `last`, from the true frame before. */
  mistakenSteps<Result>(
    first: number,
    last: number,
    read: (machine: Machine, state: unknown, events: SimEvent[]) => Result,
  ): Mistaken<Result>[] {
    const before = this.machine.start(true);
    for (let index = 1; index < first; index++) this.machine.step(before);
    return this.underEachMistake((machine) => {
      const state = structuredClone(before);
      const events: SimEvent[] = [];
      for (let index = first; index <= last; index++) machine.step(state, events);
      return read(machine, state, events);
    });
  }

  /** The whole run under each misconception. */
  mistakenTraces(): Mistaken<Trace>[] {
    const maxCycles = MISTAKEN_SLOWDOWN * (this.trace.cycles + 1);
    return this.underEachMistake((machine) => runToEnd({ machine }, { maxCycles }));
  }

  underEachMistake<Result>(work: (machine: Machine) => Result): Mistaken<Result>[] {
    return this.machine.mistaken().flatMap(({ misconception, machine }) => {
      try {
        return [{ misconception, result: work(machine) }];
      } catch {
        // A wrong rule may lead nowhere, and then it has no answer to give.
        return [];
      }
    });
  }
}

export function survivors(trace: Trace): InstructionRecord[] {
  return trace.instructions.filter((record) => !record.squashed);
}
