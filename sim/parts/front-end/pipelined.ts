import { type Instruction, instructionAt } from '../../isa/instruction';
import { LONG_AGO } from '../../model/cycles';
import { labelOf } from '../../model/drawing';
import type { Commentary } from '../../model/events';
import { once } from '../../model/foresee';
import { cellId, type Table } from '../../model/frame';
import type { Misconception } from '../../model/machine';
import { mistakenRules } from '../../model/mistake';
import { hex } from '../../model/spelling';
import { frontConventions } from './conventions';
import { decode } from './decode';
import type { FrontDesign } from './design';
import { FRONT_EVENTS, type FrontLog, waitOf } from './events';
import { Fetch, upcoming } from './fetch';
import type { Fetched, FrontEnd, Host } from './front-end';
import { IDLE } from './handshakes';
import { LINE_CELLS, STARTUP } from './line-registers';
import { FRONT_MISTAKES } from './mistakes';
import type { Front } from './state';
import { frontTables, PC_CELLS, rowCells } from './tables';
import { fillTrace } from './trace-cache';

/** Fetch and decode as stages, with an instruction buffer between them and dispatch. */
export class PipelinedFrontEnd implements FrontEnd<Front> {
  readonly depth: number;
  readonly firstCycle: number;
  readonly commentary: Commentary = { events: FRONT_EVENTS, rules: () => frontConventions(this.design) };
  readonly waitOf = waitOf;
  state!: Front;
  private readonly addresses = once(() => this.design.program.instructions.map(({ address }) => hex(address)));

  constructor(
    private design: FrontDesign,
    private readonly host: Host,
  ) {
    this.depth = design.stages;
    this.firstCycle = design.firstCycle;
  }

  private get log(): FrontLog | undefined {
    return this.host.clock.told;
  }

  start(): Front {
    return {
      fetched: 0,
      pc: this.design.program.entry,
      source: 'in sequence',
      resume: LONG_AGO,
      resumeAfter: 'redirect',
      arrives: undefined,
      buffer: [],
      group: [],
      decoding: [],
      sequenced: 0,
      lines: STARTUP,
      handshakes: IDLE,
      traces: new Map(),
      filling: [],
    };
  }

  fetch(): void {
    const { design, state, host } = this;
    if (design.decode) decode(design, state, host);
    new Fetch(design, state, host).run();
  }

  next(): Instruction | undefined {
    return this.peek(0);
  }

  peek(ahead: number): Instruction | undefined {
    const next = this.state.buffer[ahead];
    return next && next.ready <= this.host.clock.now ? this.design.program.instructions[next.index] : undefined;
  }

  take(): Fetched {
    const { buffer } = this.state;
    this.log?.push({
      kind: 'free',
      cause: 'leaves-buffer',
      instruction: labelOf(buffer[0]!.number),
      cells: rowCells('instruction-buffer', 0, buffer.length),
      facts: {},
    });
    return buffer.shift()!;
  }

  redirect(address: number): void {
    const { design, state, log } = this;
    state.buffer.forEach(({ number }, at) => {
      const instruction = labelOf(number);
      const cells = [cellId('status', instruction, '*'), ...rowCells('instruction-buffer', at, at + 1)];
      log?.push({ kind: 'squash', cause: 'buffer-flushed', instruction, cells, facts: {} });
    });
    state.buffer = [];
    state.pc = address;
    state.source = 'recovery';
    state.resume = this.host.clock.now + 1;
    state.resumeAfter = 'redirect';
    state.arrives = undefined;
    state.sequenced = 0;
    state.lines = STARTUP;
    log?.push({
      kind: 'recover',
      cause: 'fetch-redirected',
      cells: [PC_CELLS, ...(design.lineRegisters ? [LINE_CELLS] : [])],
      facts: { pc: instructionAt(design.program, address) ? hex(address) : '', next: labelOf(state.fetched) },
    });
  }

  retired({ index, number }: Fetched): void {
    const { design } = this;
    if (design.traceCache)
      fillTrace(design, this.state, design.program.instructions[index]!, labelOf(number), this.log);
  }

  queued(): readonly Fetched[] {
    return this.state.buffer;
  }

  upcoming(): Instruction | undefined {
    return upcoming(this.design, this.state);
  }

  tables(): Table[] {
    return frontTables(this.design, this.state, this.addresses());
  }

  mistakes(): (Misconception & { adopt(front: PipelinedFrontEnd): void })[] {
    return mistakenRules(FRONT_MISTAKES, this.design.rules, this.design).map(({ misconception, rules }) => ({
      ...misconception,
      adopt(front) {
        front.design = { ...front.design, rules };
      },
    }));
  }
}
