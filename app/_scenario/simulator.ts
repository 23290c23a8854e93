import { loadScenario, run, type Scenario, type ScenarioFile, scenarioOf, summarise, Timeline } from '@/sim';
import { type CellId, changedCells, type Frame } from '@/sim/frame';
import { kanataLog } from '@/sim/kanata';
import type { Convention, TimingHeading } from '@/sim/machine';
import { type Profile, profileOf, type Utilisation, utilisationOf } from '@/sim/profile';
import type { Summary, Trace } from '@/sim/trace';

/** More rows than this would take the page longer to receive than anyone would spend reading them. */
const MOST_RECORDS = 20_000;

export interface RunResult {
  readonly file: ScenarioFile;
  /** The number of frames. Frame 0 is the start. */
  readonly length: number;
  /** Its lists are cut short in a very long run. */
  readonly trace: Trace;
  readonly headings: readonly TimingHeading[];
  readonly conventions: readonly Convention[];
}

export interface FrameView {
  readonly index: number;
  readonly frame: Frame;
  readonly changed: readonly CellId[];
  /** One for each of the frame's events. */
  readonly sentences: readonly string[];
}

export type Measurement = Summary & Utilisation;

let latest: { key: string; scenario: Scenario; timeline: Timeline } | undefined;

function open(file: ScenarioFile): { scenario: Scenario; timeline: Timeline } {
  const key = JSON.stringify(file);
  if (latest?.key !== key) {
    const scenario = loadEnding(file);
    latest = { key, scenario, timeline: new Timeline(scenario.machine) };
  }
  return latest;
}

/** An endless loop meets the limit here, in constant memory, before anything records it. */
function loadEnding(file: ScenarioFile): Scenario {
  const scenario = loadScenario(scenarioOf(file));
  summarise(scenario);
  return scenario;
}

/** What a page can ask of its worker. Each call names its scenario, so a worker can be replaced at any time. */
export const SIMULATOR = {
  run(file: ScenarioFile): RunResult {
    const { machine, length, trace } = open(file).timeline;
    const [instructions, branches] = [trace.instructions.slice(0, MOST_RECORDS), trace.branches.slice(0, MOST_RECORDS)];
    const headings = machine.timingHeadings();
    return { file, length, trace: { ...trace, instructions, branches }, headings, conventions: machine.conventions() };
  },

  frame(file: ScenarioFile, index: number): FrameView {
    const { timeline } = open(file);
    const before = timeline.frame(Math.max(0, index - 1));
    const frame = timeline.frame(index);
    const sentences = frame.events.map((event) => timeline.machine.explain(event));
    return { index, frame, changed: changedCells(before.tables, frame.tables), sentences };
  },

  profile(file: ScenarioFile): Profile & Utilisation {
    const { machine, trace } = open(file).timeline;
    return { ...profileOf(machine, trace), ...utilisationOf(trace) };
  },

  kanata(file: ScenarioFile): string {
    const { scenario, timeline } = open(file);
    return kanataLog(timeline.trace, scenario.workload.program);
  },

  measure(file: ScenarioFile): Measurement {
    const trace = run(loadEnding(file));
    const { instructions: _instructions, branches: _branches, memory: _memory, ...summary } = trace;
    return { ...summary, ...utilisationOf(trace) };
  },
};

export type Simulator = typeof SIMULATOR;
