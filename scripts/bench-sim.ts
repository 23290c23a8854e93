// Measures the simulator's speed, alone or side by side with a commit.
import { Command } from 'commander';
import type { Scenario } from '@/sim';
import { loadVersion, type Version } from './compare/version';

/** How many times the cost of a cycle may grow from a reorder buffer of 16 to a full one of 4,096. */
const MOST_GROWTH = 3;
const PROBE_ROUNDS = 500;
const SAMPLES = 4;
const WARM_UPS = 5;

const command = new Command('npm run bench:sim --')
  .argument('[presets...]', 'further machines to run the arithmetic loop on')
  .option('--against <commit>', 'also measures a commit, in turns with the working tree')
  .option('--cycles <count>', 'the length of each run', Number, 100_000)
  .option('--repeats <count>', 'runs of each row, of which the median counts', Number, 15)
  .option('--only <pattern>', 'rows whose name matches', '')
  .option('--json', 'prints the rows as JSON')
  .parse();
const options = command.opts<{ against?: string; cycles: number; repeats: number; only: string; json?: true }>();

const TWO_WIDE = { preset: 'tomasulo-rob', width: { dispatch: 2, issue: 2, result: 2, commit: 2 } };
const CLASSES = ['alu', 'branch', 'div', 'load', 'store'];

/** With enough of everything to commit two instructions in every cycle, which is the most work that a cycle can be. */
function twoAlus(rob: number, stations: number): object {
  const units = [
    { name: 'ALU', runs: ['alu', 'branch'], count: 2 },
    { name: 'Div', runs: ['div'], pipelined: false },
    { name: 'Mem', runs: ['load', 'store'] },
  ];
  return {
    ...TWO_WIDE,
    rob,
    units,
    latency: { div: 8 },
    stations: [{ name: 'RS', holds: CLASSES, entries: stations }],
  };
}

const ARITHMETIC = ['add x5, x5, x6', 'xor x7, x7, x5'];
/** Both keep the reorder buffer full: of divisions that wait for an operand, and of those that wait for the divider. */
const CHAIN = ['div x5, x5, x6', 'add x7, x7, x5'];
const QUEUE = ['div x5, x6, x6', 'add x7, x7, x6'];

/** A row with a rival is measured in turns with that machine, and not with a commit. */
type Row = readonly [name: string, machine: object, loop: readonly string[], rival?: object];

const ROWS: readonly Row[] = [
  ['one ALU', TWO_WIDE, ARITHMETIC],
  ['two ALUs', twoAlus(16, 8), ARITHMETIC],
  ['loads and stores', TWO_WIDE, ['lw x5, 0(x6)', 'sw x1, 0(x6)']],
  ['4,096 wait for operands', twoAlus(4_096, 4_096), CHAIN, twoAlus(16, 16)],
  ['4,096 wait for a unit', twoAlus(4_096, 4_096), QUEUE, twoAlus(16, 16)],
  ...command.args.map((preset): Row => [preset, { preset }, ARITHMETIC]),
];

function looping({ sim }: Version, [, machine, loop]: Row, rounds: number): Scenario {
  const program = ['loop:', ...loop, 'addi x1, x1, -1', 'bne x1, x0, loop'].join('\n');
  return sim.loadScenario({ machine, program, registers: { x1: rounds, x6: 256 } });
}

/** The loop with as many rounds as take about the cycles that were asked for. */
function lasting(version: Version, row: Row): Scenario {
  const [short, long] = [1, 2].map(
    (times) => version.sim.summarise(looping(version, row, times * PROBE_ROUNDS)).cycles,
  );
  return looping(version, row, Math.floor((options.cycles * PROBE_ROUNDS) / (long! - short!)));
}

/** The most that is live at any of several points in a run. */
function liveMegabytes({ machine }: Scenario): number {
  const state = machine.start(false);
  let most = 0;
  for (let step = 1; !machine.finished(state); step++) {
    machine.step(state);
    if (step % Math.floor(options.cycles / SAMPLES) > 0) continue;
    gc?.();
    most = Math.max(most, process.memoryUsage().heapUsed);
  }
  return Number((most / 2 ** 20).toFixed(1));
}

/** By processor time, which counts the collector's threads and leaves out whatever else the machine is doing. */
function timed({ sim }: Version, scenario: Scenario): { speed: number; ipc: number } {
  const before = process.cpuUsage();
  const { cycles, committed } = sim.summarise(scenario, { maxCycles: 2 * options.cycles });
  const { user, system } = process.cpuUsage(before);
  return { speed: (cycles * 1e6) / (user + system), ipc: committed / cycles };
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;
}

function measure(version: Version, commit: Version | undefined, row: Row): Record<string, number | string> {
  const [name, , loop, rival] = row;
  const runners = [{ version, scenario: lasting(version, row) }];
  if (rival) runners.push({ version, scenario: lasting(version, [name, rival, loop]) });
  else if (commit) runners.push({ version: commit, scenario: lasting(commit, row) });
  const turn = (): ReturnType<typeof timed>[] => runners.map((each) => timed(each.version, each.scenario));
  // The first turns only warm up the compiler.
  const { ipc } = Array.from({ length: WARM_UPS }, turn)[0]![0]!;
  const turns = Array.from({ length: options.repeats }, () => turn().map(({ speed }) => speed));
  const ratio = median(turns.map(([own, other]) => own! / other!));
  const others = Math.round(median(turns.map(([, other]) => other!)));
  return {
    row: name,
    IPC: Number(ipc.toFixed(2)),
    'cycles a second': Math.round(median(turns.map(([own]) => own!))),
    ...(rival && { 'with 16 entries': others, 'times the cost': Number((1 / ratio).toFixed(2)) }),
    ...(!rival && commit && { [options.against!]: others, 'times as fast': Number(ratio.toFixed(2)) }),
    'live MB': liveMegabytes(runners[0]!.scenario),
  };
}

const version = await loadVersion();
const commit = options.against ? await loadVersion(options.against) : undefined;
const rows = ROWS.filter(([name]) => new RegExp(options.only).test(name));
const measured = rows.map((row) => measure(version, commit, row));
if (options.json) console.log(JSON.stringify(measured, null, 2));
else console.table(measured);
if (measured.some((row) => Number(row['times the cost']) > MOST_GROWTH)) {
  console.error(`A full buffer of 4,096 costs over ${MOST_GROWTH} times as much a cycle as one of 16.`);
  process.exitCode = 1;
}
