import type { Program } from '../../../isa/instruction';
import { NEVER } from '../../../model/cycles';
import { labelOf } from '../../../model/drawing';
import { formatValue } from '../../../model/frame';
import type { InstructionRecord } from '../../../model/trace';
import { createWrite, type Entry, initialWrite, NONE, type Operand, type Write, writesOf, operandsOf } from '../entry';
import { type Context, type Mistake, Part } from '../part';
import type { Line, Sentence } from '../report/card';
import type { Route } from '../routes';
import { registerNames } from '../tables/fields';
import { type Field, unique, type View } from '../tables/view';
import type { Columns } from './columns';
import type { Datapath } from './diagram';
import { type Names, RENAMING_EVENTS, type RenamingEvents, type Written } from './events';
import { registerFields, registerView } from './register-table';

export const SOURCES_FIRST =
  'Sources are looked up before the destination is renamed, and each instruction sees the ones before it.';

export interface RegisterState {
  /** The architectural register file. */
  readonly registers: number[];
  /** For each register, the newest write that has been dispatched and the newest that has committed. */
  map: Write[];
  readonly committed: Write[];
}

/** `mapped` has each register's tag at the start, where registers always have one. */
export function startRegisters(program: Program, mapped: readonly number[] = []): RegisterState {
  const registers = program.registers.map(({ initial }) => initial);
  const map = registers.map((value, register) => initialWrite(register, value, mapped[register] ?? NONE));
  return { registers, map, committed: [...map] };
}

export type OperandsRead = 'dispatch' | 'issue';

/**
 * What the renaming schemes share: a map from each register to its newest write. Here a result goes straight to its
 * register. A scheme says what its tags are, and overrides what it does otherwise.
 */
export abstract class Renaming<
  State extends RegisterState = RegisterState,
  Events extends RenamingEvents = RenamingEvents,
> extends Part<State, RenamingEvents> {
  readonly events: RenamingEvents = RENAMING_EVENTS;
  declare log: Part<State, Events>['log'] & Part<State, RenamingEvents>['log'];
  abstract readonly columns: Columns;
  readonly datapath: Datapath = { names: 'registers', results: 'registers' };
  /** What an instruction needs of it in order to dispatch. */
  readonly resource: string | undefined;

  constructor(
    context: Context,
    /** A tag is a position in this list. */
    readonly names: readonly string[],
    readonly operandsRead: OperandsRead,
  ) {
    super(context);
  }

  abstract start(): State;
  protected abstract newTag(entry: Entry, register: number): number;
  protected abstract sentences(): Sentence[];
  abstract mistakes(): readonly Mistake<Renaming>[];

  // Dispatch

  /** Why there is no tag for an instruction's result, if there is none. */
  lacksTag(_route: Route): string | undefined {
    return undefined;
  }

  /** Why an instruction must wait for an older one that names its registers, if it must. */
  hazard(_route: Route): string | undefined {
    return undefined;
  }

  rename(entry: Entry, route: Route): void {
    this.readSources(entry, route);
    this.renameDestinations(entry, route);
  }

  readSources(entry: Entry, { instruction: { sources } }: Route): void {
    const { map } = this.state;
    // Last first, since each operand is linked in ahead of those that the entry has.
    for (let at = sources.length - 1; at >= 0; at--) entry.firstOperand = this.readSource(entry, map[sources[at]!]!);
    if (this.log !== undefined) this.tellSources(entry);
  }

  /** A value comes from the register file, or else from where it waits to commit. Failing both, there is only a tag. */
  readSource(consumer: Entry, producer: Write): Operand {
    const renamed = producer.settled === false;
    const value = renamed ? producer.value : this.state.registers[producer.register]!;
    return {
      producer,
      renamed,
      ready: producer.ready,
      value,
      consumer,
      next: consumer.firstOperand,
      nextListener: null,
    };
  }

  renameDestinations(entry: Entry, { destinations }: Route): void {
    if (destinations.length === 0) return;
    entry.write = this.renameRegister(entry, destinations[0]!);
    if (destinations.length > 1) entry.secondWrite = this.renameRegister(entry, destinations[1]!);
  }

  private renameRegister(entry: Entry, register: number): Write {
    const { map } = this.state;
    const write = (map[register] = createWrite(map[register]!, entry.number, this.newTag(entry, register)));
    this.mapped(write);
    if (this.log !== undefined) this.tellRenamed(entry, write);
    return write;
  }

  private tellRenamed(entry: Entry, write: Write): void {
    this.log?.tell('rename/destination', { entry, write }, this.factsOf(entry, write));
  }

  protected mapped(_write: Write): void {}

  // Execution, result and commit

  /** Told as an instruction starts, for a scheme that has yet to read its operands. */
  readOperands(_entry: Entry): void {}

  writeResult(entry: Entry, write: Write): void {
    this.writeIfNewest(entry, write);
  }

  commit(_entry: Entry, write: Write): void {
    this.state.committed[write.register] = write;
  }

  /** Whether the register still waits for this write, and not for a later one. */
  isNewest(write: Write): boolean {
    return this.state.map[write.register] === write;
  }

  writeIfNewest(entry: Entry, write: Write): void {
    if (this.isNewest(write)) return this.writeRegister(entry, write);
    write.settled = true;
    this.log?.tell('update/stale-tag', { entry, write }, this.factsOf(entry, write));
  }

  writeRegister(entry: Entry, write: Write): void {
    this.state.registers[write.register] = write.value;
    write.settled = true;
    if (this.log !== undefined) this.tellWritten(entry, write);
  }

  private tellWritten(entry: Entry, write: Write): void {
    const event = this.isNewest(write) ? 'update/register' : 'update/register-renamed-again';
    this.log?.tell(event, { entry, write }, this.factsOf(entry, write));
  }

  /** Takes up a value that a system call has put in the register file of an empty machine. */
  refresh(register: number): void {
    const write = this.state.map[register]!;
    write.value = write.foreseen = this.state.registers[register]!;
  }

  // Recovery

  /** Undoes a squashed instruction's renaming. Squashed instructions are undone youngest first. */
  undo(entry: Entry): void {
    this.unmap(entry);
    for (const { register } of writesOf(entry)) this.restore(entry, this.state.map[register]!);
  }

  unmap(entry: Entry): void {
    const { map, committed } = this.state;
    for (const write of writesOf(entry).reverse()) {
      if (map[write.register] === write) map[write.register] = write.previous ?? committed[write.register]!;
    }
  }

  /** Brings the register file into line with a mapping that has been put back. */
  protected restore(entry: Entry, write: Write): void {
    if (write.settled) this.state.registers[write.register] = write.value;
    if (!this.log) return;
    const { register, tag = '' } = this.namesOf(write);
    if (this.goesByTag(!write.settled)) this.log.tell('recover/mapping', { entry, write }, { register, restored: tag });
    else this.log.tell('recover/register', { entry, write }, { register, value: formatValue(write.value) });
  }

  /** Gives back a squashed instruction's tags: to where they came from, or like any other if it `drained`. */
  returnTags(_entry: Entry, _drained: boolean): void {}

  /** The rules card's sentence on that. */
  readonly returnRule: Sentence;

  // Names and tables

  /** Whether a value is known by its tag, and not by its register. */
  protected goesByTag(pending: boolean): boolean {
    return pending;
  }

  nameOf({ tag, register }: Write): string {
    return tag === NONE ? this.context.program.registers[register]!.name : this.names[tag]!;
  }

  operandName({ producer, renamed }: Operand): string {
    return this.goesByTag(renamed) ? this.nameOf(producer) : this.context.program.registers[producer.register]!.name;
  }

  operandNames(): string[] {
    return unique([...this.names, ...registerNames(this.context.program)]);
  }

  /** The tag that a station shows for one of its instruction's results. */
  resultTag(entry: Entry, position: number): number {
    return writesOf(entry)[position]?.tag ?? NONE;
  }

  /** Fills in an instruction's new names in its row of the timing table. */
  addNames(entry: Entry, record: InstructionRecord): void {
    if (entry.write) record.tag = this.names[entry.write.tag];
    record.sourceTags = operandsOf(entry).map((operand) => this.operandName(operand));
  }

  namesOf({ register, tag, writer }: Write): Names {
    return {
      register: this.context.program.registers[register]!.name,
      ...(tag !== NONE && { tag: this.names[tag]! }),
      ...(writer !== NONE && { producer: labelOf(writer) }),
    };
  }

  factsOf(entry: Entry, write: Write): Written {
    const newest = this.state.map[write.register]!;
    return {
      ...this.namesOf(write),
      value: write.ready || entry.finished !== NEVER ? formatValue(write.value) : '',
      oldTag: this.names[write.oldTag] ?? '',
      newest: newest === write ? '' : (this.names[newest.tag] ?? ''),
      later: newest === write ? '' : labelOf(newest.writer),
    };
  }

  private tellSources(entry: Entry): void {
    operandsOf(entry).forEach(({ producer, ready, value }, position) => {
      if (!ready) return this.log?.tell('rename/source-tag', { entry, position }, this.namesOf(producer));
      const facts = { ...this.namesOf(producer), value: formatValue(value), copies: this.operandsRead === 'dispatch' };
      this.log?.tell(producer.settled ? 'rename/source-register' : 'rename/source-buffer', { entry, position }, facts);
    });
  }

  views(): View[] {
    const { program, tables } = this.context;
    const known = this.registerFields();
    const fields = unique(tables.registers ?? this.columns.registers).map((id) => known[id]);
    return [registerView(program, this.columns.registerTable, fields, () => this.state.map)];
  }

  protected registerFields(): ReturnType<typeof registerFields> {
    return registerFields(this.names, this.columns.registerTagLabel, () => this.state);
  }

  /** What a checkpoint's table shows of the map and the free list. Most tags may not outlast a checkpoint. */
  savedMapFields(): Field<{ readonly map: readonly Write[] }>[] {
    return [];
  }

  savedFreeFields(): Field<{ readonly firstFree: number }>[] {
    return [];
  }

  /** The tag at the front of the free list, for a checkpoint to note. */
  firstFree(): number {
    return NONE;
  }

  /** What else keeps an instruction from dispatching, for the rules card. */
  readonly dispatchRule: Sentence;

  rules(): Line[] {
    const byName = this.operandsRead === 'issue' && 'Stations hold names, and values are read as execution starts.';
    return [['renaming', SOURCES_FIRST, ...this.sentences(), byName]];
  }
}
