import { buildScenario, LIMITS, mergeSettings, type Scenario, type ScenarioFile } from '@/sim';
import { copyState } from '@/sim/model/copy';
import { Cursor } from '@/sim/model/cursor';
import type { Frame, SimEvent, Table } from '@/sim/model/frame';
import type { Machine, Misconception } from '@/sim/model/machine';
import { finish } from '@/sim/model/run';
import type { InstructionRecord, Trace } from '@/sim/model/trace';
import { Beat, DrawnBeat } from './beat';
import { refuse } from '../refuse';

/** A mistaken machine that takes this many times as long as the true one is stuck. */
const MISTAKEN_SLOWDOWN = 4;
/** Up to this frame, replaying a run is quicker than copying its state. */
const SHORTEST_COPIED = 100;
const NOTHING_TO_RUN = 'This question is about a program. Give the exercise one.';

/** A frame by its cycle, which outlasts a change in how an engine counts its frames. */
export interface When {
  readonly cycle: number;
  readonly half?: 'start' | 'end';
}

export interface Outcome {
  readonly trace: Trace;
  readonly events: readonly SimEvent[];
  /** As they stand at the end. */
  tables(): readonly Table[];
}

export interface Mistaken<Result> {
  readonly misconception: Misconception;
  readonly result: Result;
}

/**
 * A scenario's run. Each thing is worked out when it is first wanted and then kept, since scoring one cycle needs
 * little of it, and the steps of an exercise look at the same frames.
 */
export class Run {
  private readonly built?: { readonly scenario: Scenario; readonly drawing: Cursor; readonly telling: Cursor };
  private readonly changed = new Map<string, Run>();
  private readonly frames = new Map<number, Frame>();
  private readonly beats: Beat[] = [];
  private ended?: { readonly trace: Trace; readonly steps: readonly number[] };

  /** With no file there is nothing to run, and a question that looks at the run is refused. */
  constructor(
    readonly file: ScenarioFile | undefined,
    settings?: Scenario['settings'],
    /** The same program on the exercise's own machine, where a question changes that. */
    readonly baseline?: Run,
    private readonly standIn = false,
  ) {
    const scenario = file && buildScenario(file, { settings });
    this.built = scenario && { scenario, drawing: new Cursor(scenario.machine), telling: new Cursor(scenario.machine) };
  }

  /** The same program on a machine with these settings changed. Another preset starts afresh, in the same words. */
  withSettings(changes: Readonly<Record<string, unknown>>): Run {
    const name = JSON.stringify(changes);
    if (!this.changed.has(name)) {
      const { file } = this.scenario;
      const { preset, words } = file.machine;
      const kept =
        (changes.preset ?? preset) === preset && this.hasOwnMachine ? file.machine : mergeSettings({}, { words });
      const machine = mergeSettings(kept, changes) as ScenarioFile['machine'];
      this.changed.set(name, new Run({ ...file, machine }, undefined, this.hasOwnMachine ? this : undefined));
    }
    return this.changed.get(name)!;
  }

  /** False where the machine only stands in, to read the listing of an exercise that names none. */
  get hasOwnMachine(): boolean {
    return this.file !== undefined && !this.standIn;
  }

  get scenario(): Scenario {
    return this.parts.scenario;
  }

  private get parts(): NonNullable<Run['built']> {
    return this.built ?? refuse(['kind'], NOTHING_TO_RUN);
  }

  get machine(): Machine {
    return this.scenario.machine;
  }

  get trace(): Trace {
    return this.finish().trace;
  }

  /** The index of every frame that has one before it. */
  get steps(): readonly number[] {
    return this.finish().steps;
  }

  /** Whether it has been run to its end. */
  get finished(): boolean {
    return this.ended !== undefined;
  }

  /** Runs to the end, and refuses a run that is too long for an exercise. */
  finish(): NonNullable<Run['ended']> {
    if (this.ended) return this.ended;
    const state = this.machine.start(true);
    const length = finish(this.machine, state, LIMITS.exerciseCycles);
    return (this.ended = { trace: this.machine.trace(state), steps: Array.from({ length }, (_, at) => at + 1) });
  }

  frame(index: number): Frame {
    if (!this.frames.has(index)) {
      const beat = this.beat(index);
      const state = this.parts.drawing.at(index);
      this.frames.set(index, new DrawnBeat(beat, this.machine.listing(state), this.machine.tables(state)));
    }
    return this.frames.get(index)!;
  }

  beat(index: number): Beat {
    while (this.beats.length <= index) {
      const next = this.beats.length;
      this.beats.push(
        new Beat(this.machine.moment(this.parts.drawing.at(next)), () => this.parts.telling.eventsTo(next)),
      );
    }
    return this.beats[index]!;
  }

  /** Whether the run gets as far as this frame. */
  has(index: number): boolean {
    if (index < this.beats.length) return true;
    if (this.ended) return index <= this.ended.steps.length;
    return index === 0 || (this.has(index - 1) && !this.machine.finished(this.parts.drawing.at(index - 1)));
  }

  when(index: number): When {
    const { cycle, half } = this.beat(index);
    return half ? { cycle, half } : { cycle };
  }

  /** Without a half, the cycle's first frame. */
  indexOf({ cycle, half }: When): number | undefined {
    for (let index = 1; this.has(index) && this.beat(index).cycle <= cycle; index++) {
      if (this.beat(index).cycle === cycle && (!half || this.beat(index).half === half)) return index;
    }
    return undefined;
  }

  /** What each misconception makes of frames `first` to `last`, from the true frame before. */
  mistakenSteps<Result>(
    first: number,
    last: number,
    read: (machine: Machine, state: unknown, events: SimEvent[]) => Result,
    { narrated = false } = {},
  ): Mistaken<Result>[] {
    const replayed = (): unknown => new Cursor(this.machine).at(first - 1);
    const before = first > SHORTEST_COPIED ? replayed() : undefined;
    return this.underEachMistake((machine) => {
      const state = before === undefined ? replayed() : copyState(before);
      const events: SimEvent[] = [];
      for (let index = first; index <= last; index++) machine.step(state, narrated ? events : undefined);
      return read(machine, state, events);
    });
  }

  /** How the run ends. Its events cost more than it does, so they are told only if asked for. */
  outcome(narrated = false): Outcome {
    const events = narrated ? this.steps.flatMap((index) => this.beat(index).events) : [];
    return { trace: this.trace, events, tables: () => this.frame(this.steps.length).tables };
  }

  /** The whole run under each misconception. */
  mistakenOutcomes(narrated = false): Mistaken<Outcome>[] {
    const maxCycles = MISTAKEN_SLOWDOWN * (this.trace.cycles + 1);
    return this.underEachMistake((machine) => {
      const state = machine.start(true);
      const events: SimEvent[] = [];
      finish(machine, state, maxCycles, narrated ? events : undefined);
      return { trace: machine.trace(state), events, tables: () => machine.tables(state) };
    });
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
