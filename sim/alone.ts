import { ScenarioError } from './error';
import { cellId, formatValue, type ListingLine, type SimEvent, type Table } from './frame';
import type { Instruction, Program } from './isa/instruction';
import {
  type Executed,
  type InterpreterState,
  nextInstruction,
  registerRecord,
  sourceValue,
  startInterpreter,
  stepInterpreter,
} from './isa/interpreter';
import { memoryRecord } from './isa/memory';
import { LIMITS } from './limits';
import type { Sentences } from './sentences';
import { plural } from './spelling';

export interface FeedState extends InterpreterState {
  executed: number;
}

/** The instructions that may run between the steps of a whole run. */
const MOST_INSTRUCTIONS = 20 * LIMITS.cycles;
const LISTED_LINES = 40;

export const FEED_SENTENCES: Sentences = {
  'program-runs': (_who, { count, next }) =>
    next
      ? `The program runs ${plural(Number(count), 'instruction')}, and comes to ${next}.`
      : 'The program runs to its end.',
};

/** Runs a program for a part that stands alone, pausing before each instruction that the part is to see. */
export class Feed {
  constructor(
    readonly program: Program,
    private readonly wanted: (instruction: Instruction) => boolean,
  ) {}

  start(): FeedState {
    const state = { ...startInterpreter(this.program), executed: 0 };
    this.skip(state);
    return state;
  }

  waiting(state: FeedState): Instruction | undefined {
    return nextInstruction(this.program, state);
  }

  /** The values that the waiting instruction will read. */
  operands(state: FeedState, instruction: Instruction): [number, number, number] {
    const value = (position: number): number => sourceValue(instruction, position, state.registers);
    return [value(0), value(1), value(2)];
  }

  /** Runs the waiting instruction, and on to the next that is wanted. `cells` are others that this fills in. */
  advance(state: FeedState, log?: SimEvent[], cells: readonly string[] = []): Executed {
    const [registers, from] = [log && [...state.registers], state.executed++];
    const executed = stepInterpreter(this.program, state)!;
    this.skip(state);
    if (!log || !registers) return executed;
    const changed = registers.flatMap((old, at) =>
      Object.is(old, state.registers[at]) ? [] : registerCell(this.program, at),
    );
    const next = this.waiting(state);
    const facts = { count: state.executed - from, next: next ? labelOf(next.index) : '' };
    log.push({ kind: 'execute', cause: 'program-runs', cells: [...changed, ...cells], facts });
    return executed;
  }

  /** The program as written, since what runs next may be the very thing that is asked. */
  listing(state: FeedState): ListingLine[] {
    const at = this.waiting(state)?.index;
    return nearby(this.program.instructions, at ?? 0).map(({ index, text, label }) => ({
      label: labelOf(index),
      text: label === undefined || label === labelOf(index) ? text : `${label}: ${text}`,
      stage: index === at ? 'next' : '',
      state: index === at ? 'in-flight' : at === undefined ? 'done' : 'waiting',
    }));
  }

  tables(state: FeedState): Table[] {
    return [{ ...registerTable(this.program, state.registers), readOnly: true }];
  }

  totals(state: FeedState): { committed: number; registers: Record<string, number> } {
    return { committed: state.executed, registers: registerRecord(this.program, state.registers) };
  }

  memory(state: FeedState): Record<string, number> {
    return memoryRecord(state.memory);
  }

  private skip(state: FeedState): void {
    for (let next = this.waiting(state); next && !this.wanted(next); next = this.waiting(state)) {
      stepInterpreter(this.program, state);
      if (++state.executed > MOST_INSTRUCTIONS) {
        const limit = MOST_INSTRUCTIONS.toLocaleString('en');
        const message = `The run is past the limit of ${limit} instructions. Check that every loop ends.`;
        throw new ScenarioError({ message, path: ['program'] });
      }
    }
  }
}

/** The label of the instruction, branch or access that comes after `count` others. */
export function labelOf(count: number): string {
  return `i${count + 1}`;
}

/** All of a short list, and of a long one the part around `at`. */
export function nearby<Item>(items: readonly Item[], at: number): readonly Item[] {
  const from = Math.max(0, Math.min(at - LISTED_LINES / 2, items.length - LISTED_LINES));
  return items.slice(from, from + LISTED_LINES);
}

export function registerCell(program: Program, register: number, column: string = 'value'): string {
  return cellId('registers', program.registers[register]!.name, column);
}

export function registerTable(program: Program, values: readonly number[]): Table {
  return {
    id: 'registers',
    title: 'Registers',
    role: 'registers',
    rowHeading: 'Register',
    columns: [{ id: 'value', label: 'Value', meaning: 'what the register holds', type: 'value' }],
    rows: program.registers.flatMap(({ name, zero }, at) =>
      zero ? [] : [{ id: name, label: name, cells: { value: formatValue(values[at]!) } }],
    ),
  };
}

/** A log of more steps than this is too long to draw whole. */
export const LONGEST_LOG = 256;
/** The steps that are shown of a longer one. */
export const RECENT_STEPS = 16;

/** The steps, from 0, that a part's log shows: every one of a short run, and the latest of a long one. */
export function loggedSteps(total: number, done: number): { steps: number[]; readOnly: boolean } {
  const whole = total <= LONGEST_LOG;
  const from = whole ? 0 : Math.max(0, done + 1 - RECENT_STEPS);
  const length = whole ? total : done + 1 - from;
  return { steps: Array.from({ length }, (_, at) => from + at), readOnly: !whole };
}
