import { loadScenario, type Scenario, summarise } from '@/sim';

// Any presets that are named as arguments are measured too.

const TARGET = 1_000_000;
const REPEATS = 3;
const LENGTHS = [100_000, 300_000, 1_000_000];
const PROBE_ROUNDS = 1_000;
const SAMPLES = 10;

const TWO_WIDE = { preset: 'tomasulo-rob', width: { dispatch: 2, issue: 2, result: 2, commit: 2 } };

/** With enough of everything to commit two instructions in every cycle, which is the most work that a cycle can be. */
const SATURATED = {
  ...TWO_WIDE,
  rob: 16,
  units: [
    { name: 'ALU', runs: ['alu', 'branch'], count: 2 },
    { name: 'Mem', runs: ['load', 'store'] },
  ],
  stations: [{ name: 'RS', holds: ['alu', 'branch', 'load', 'store'], entries: 8 }],
};

const LOOPS = {
  arithmetic: ['add x5, x5, x6', 'xor x7, x7, x5'],
  memory: ['lw x5, 0(x6)', 'sw x1, 0(x6)'],
};
type Loop = keyof typeof LOOPS;

function looping(machine: object, loop: Loop, rounds: number): Scenario {
  const program = ['loop:', ...LOOPS[loop], 'addi x1, x1, -1', 'bne x1, x0, loop'].join('\n');
  return loadScenario({ machine, program, registers: { x1: rounds, x6: 256 } });
}

/** The loop with as many rounds as take about this many cycles. */
function lasting(machine: object, loop: Loop, cycles: number): Scenario {
  const [short, long] = [1, 2].map((times) => summarise(looping(machine, loop, times * PROBE_ROUNDS)).cycles);
  return looping(machine, loop, Math.floor((cycles * PROBE_ROUNDS) / (long! - short!)));
}

/** The most that is live at any of several points in a run. */
function liveMegabytes({ machine }: Scenario, cycles: number): number {
  const state = machine.start(false);
  let most = 0;
  for (let step = 1; !machine.finished(state); step++) {
    machine.step(state);
    if (step % Math.floor(cycles / SAMPLES) > 0) continue;
    gc!();
    most = Math.max(most, process.memoryUsage().heapUsed);
  }
  return Number((most / 2 ** 20).toFixed(1));
}

/** Processor time, which counts the collector's threads and leaves out whatever else the machine is doing. */
function seconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function measure(machine: { preset: string }, loop: Loop, length: number): Record<string, number | string> {
  const scenario = lasting(machine, loop, length);
  const options = { maxCycles: 2 * length };
  const { cycles, committed } = summarise(scenario, options);
  const times = Array.from({ length: REPEATS }, () => seconds(() => summarise(scenario, options)));
  const median = times.toSorted((a, b) => a - b)[Math.floor(REPEATS / 2)]!;
  return {
    machine: machine === SATURATED ? `${machine.preset}, two ALUs` : machine.preset,
    loop,
    cycles,
    IPC: Number((committed / cycles).toFixed(2)),
    'median ms': Math.round(median * 1_000),
    'cycles a second': Math.round(cycles / median),
    'live MB': liveMegabytes(scenario, cycles),
  };
}

const longest = LENGTHS.at(-1)!;
const main = LENGTHS.map((length) => measure(TWO_WIDE, 'arithmetic', length));
const others = process.argv.slice(2).map((preset) => measure({ preset }, 'arithmetic', longest));
console.table([...main, measure(TWO_WIDE, 'memory', longest), measure(SATURATED, 'arithmetic', longest), ...others]);

const speed = Number(main.at(-1)!['cycles a second']);
console.log(`${speed >= TARGET ? 'Meets' : 'Misses'} the target of ${TARGET.toLocaleString('en')} cycles a second.`);
if (speed < TARGET) process.exitCode = 1;
