import { type Instruction, instructionAt, type Program } from '../../isa/instruction';
import { NEVER } from '../../model/cycles';
import type { Prediction } from '../predictor/branch-unit';
import type { Fetched, FrontEnd, Host } from './front-end';

interface State {
  fetched: number;
  /** The position in the program of the next instruction. */
  next: number;
}

/** The front end of paper exercises: the next instruction of the predicted path is always there for dispatch. */
export class IdealFrontEnd implements FrontEnd<State> {
  readonly depth = 0;
  state: State;

  constructor(
    private readonly program: Program,
    private readonly branches: Host['branches'],
    readonly firstCycle: number,
  ) {
    this.state = this.start();
  }

  start(): State {
    return { fetched: 0, next: this.indexAt(this.program.entry) };
  }

  next(): Instruction | undefined {
    return this.at(this.state.next);
  }

  peek(ahead: number): Instruction | undefined {
    const { next } = this.state;
    // What follows a branch is known only once the branch has been predicted.
    for (let index = next; index < next + ahead; index++) if (this.at(index)?.control !== 'none') return undefined;
    return this.at(next + ahead);
  }

  take(instruction: Instruction): Fetched {
    const { state } = this;
    const number = state.fetched++;
    const index = state.next++;
    const prediction = instruction.control === 'none' ? null : this.follow(instruction, number);
    return { number, index, fetch: NEVER, prediction };
  }

  /** Goes where a branch is predicted to lead, or out of the program after a halt. */
  private follow(instruction: Instruction, number: number): Prediction | null {
    const prediction = instruction.class === 'branch' ? this.branches.predict(instruction, number) : null;
    if (prediction !== null) this.redirect(prediction.next);
    else if (instruction.control === 'halt') this.state.next = this.program.instructions.length;
    return prediction;
  }

  redirect(address: number): void {
    this.state.next = this.indexAt(address);
  }

  queued(): [] {
    return [];
  }

  upcoming(): Instruction | undefined {
    return this.next();
  }

  tables(): [] {
    return [];
  }

  mistakes(): [] {
    return [];
  }

  private at(index: number): Instruction | undefined {
    const { instructions } = this.program;
    return index < instructions.length ? instructions[index] : undefined;
  }

  private indexAt(address: number): number {
    return instructionAt(this.program, address)?.index ?? this.program.instructions.length;
  }
}
