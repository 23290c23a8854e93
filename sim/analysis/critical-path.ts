import type { Instruction, Program } from '../isa/instruction';
import { type DependenceKind, dependences, listingSteps, type Step } from './dependences';

/** The data-flow limit: the run on a machine that has only true dependences to wait for. */
export interface CriticalPath {
  /** The sum of the latencies along the longest chain. */
  readonly cycles: number;
  /** That chain, as positions in the sequence. Of equally long ones, it is the one that ends first in program order. */
  readonly chain: readonly number[];
  /** For each step, the last cycle of its execution, if the first cycle is 1. */
  readonly finish: readonly number[];
}

export function criticalPath(
  program: Program,
  latencyOf: (instruction: Instruction) => number = () => 1,
  steps: readonly Step[] = listingSteps(program),
  kinds: readonly DependenceKind[] = ['RAW'],
): CriticalPath {
  const producers = steps.map((): number[] => []);
  for (const { kind, from, to } of dependences(program, steps)) if (kinds.includes(kind)) producers[to]!.push(from);

  const finish: number[] = [];
  const latest = (positions: readonly number[]): number | undefined =>
    positions.toSorted((a, b) => finish[b]! - finish[a]! || a - b)[0];
  const waitsFor: (number | undefined)[] = [];
  for (const [at, { index }] of steps.entries()) {
    const producer = latest(producers[at]!);
    waitsFor.push(producer);
    finish.push((producer === undefined ? 0 : finish[producer]!) + latencyOf(program.instructions[index]!));
  }

  const last = latest([...steps.keys()]);
  const chain: number[] = [];
  for (let at = last; at !== undefined; at = waitsFor[at]) chain.push(at);
  return { cycles: last === undefined ? 0 : finish[last]!, chain: chain.reverse(), finish };
}
