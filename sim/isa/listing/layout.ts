import { LIMITS } from '../../limits';
import { DataSection } from './data';
import { readExpression } from './expression';
import { Reader, type Scope } from './reader';
import type { Statement } from './statements';
import { ListingError, type Token } from './tokens';

/** A statement with its address. */
export interface Placed {
  readonly statement: Statement;
  readonly address: number;
  /** How many instructions it makes: 0 for data. */
  readonly size: number;
  /** The labels that name it, from lines of their own too. */
  readonly labels: readonly Token[];
}

/** Directives that matter to a linker or a debugger, and not to a run. */
const IGNORED =
  /^\.(glob[a]?l|local|weak|extern|hidden|type|size|file|ident|loc|option|attribute|addrsig\w*|cfi_\w+|ent|end|frame|f?mask|module|nan)$/;
const CONSTANT_DIRECTIVES = ['.equ', '.set', '.eqv', '.equiv'];
/** Names that make `a = b` a transfer, even in a syntax that has none, and not the definition of a constant. */
const TRANSFERRED = /^([rf](\d+|[a-z])|pc)$/;
const DATA_SECTIONS = /^\.s?(data|rodata|rdata|bss)\b/;

/** The first pass: gives every statement its address, and every label and constant its value. */
export class Layout {
  readonly placed: Placed[] = [];
  readonly constants: Token[] = [];
  private readonly data: DataSection;
  private instructions = 0;
  private inData = false;
  private pending: Token[] = [];

  constructor(private readonly scope: Scope) {
    this.data = new DataSection(scope.dialect.dataBase);
  }

  private get codeAddress(): number {
    return this.instructions * this.scope.dialect.stride;
  }

  add(statement: Statement): void {
    for (const label of statement.labels) this.pending.push(label);
    const first = statement.tokens[0];
    if (!first) return;
    const reader = new Reader(statement.tokens, this.inData ? this.data.address : this.codeAddress, this.scope);
    if (this.readConstant(reader) || IGNORED.test(first.key) || this.readSection(reader)) return;
    if (!first.key.startsWith('.')) this.placeInstruction(statement, reader);
    else if (this.inData || !/align$/.test(first.key)) this.placeData(statement, reader);
  }

  /** Defines the labels that nothing follows in their section. */
  close(): void {
    this.bindLabels(this.inData ? this.data.address : this.codeAddress);
  }

  private bindLabels(address: number): Token[] {
    const labels = this.pending;
    this.pending = [];
    for (const label of labels) this.scope.symbols.defineLabel(label, address);
    return labels;
  }

  private placeInstruction(statement: Statement, reader: Reader): void {
    if (this.inData) reader.fail('This is in the data section. Put a line ".text" before the instructions.');
    const size = this.scope.dialect.size?.(reader) ?? 1;
    const address = this.codeAddress;
    this.instructions += size;
    if (this.instructions > LIMITS.instructions) throw new TooLong(statement.tokens[0]!.start);
    this.placed.push({ statement, address, size, labels: this.bindLabels(address) });
  }

  private placeData(statement: Statement, reader: Reader): void {
    this.data.alignTo(DataSection.boundary(reader));
    const { address } = this.data;
    const holdsData = DataSection.holdsData(statement.tokens[0]!.key);
    if (holdsData) this.placed.push({ statement, address, size: 0, labels: this.bindLabels(address) });
    else if (this.inData) this.close();
    else if (reader.sees('.org')) reader.fail('Instructions always start at address 0. Remove this line.');
    this.data.read(reader, false);
  }

  private readSection(reader: Reader): boolean {
    const named = reader.accept('.section') !== undefined;
    const name = reader.peek()?.key ?? '';
    const isCode = /^\.(text|code)\b/.test(name);
    if (!named && !isCode && !DATA_SECTIONS.test(name)) return false;
    this.close();
    this.inData = !isCode;
    reader.take('the name of a section, such as .data');
    if (this.inData && !named && reader.more) this.data.address = reader.word() >>> 0;
    return true;
  }

  /** Reads `.equ N, 8`, `N equ 8` or `N = 8`. */
  private readConstant(reader: Reader): boolean {
    const { tokens, address } = reader;
    const [first, second] = tokens;
    const directive = CONSTANT_DIRECTIVES.includes(first!.key);
    if (first!.key === '.set' && tokens.length === 2) return true;
    if (!directive && !/^(=|\.?equ)$/i.test(second?.text ?? '')) return false;
    if (!directive && tokens.some(({ key }, at) => reader.seesRegister(at) || TRANSFERRED.test(key))) return false;
    if (directive) reader.take('a directive');
    if (reader.peek()?.kind !== 'word' || reader.seesRegister()) reader.expected('a name for the constant');
    const name = reader.take('a name');
    reader.accept(',', '=', 'equ', '.equ');
    const definition = tokens.filter(({ start }) => start >= reader.offset);
    reader.leniently(() => reader.constant());
    reader.finish();
    const value = (): number => readExpression(new Reader(definition, address, this.scope));
    this.scope.symbols.defineConstant(name, reader.offset, value);
    this.constants.push(name);
    return true;
  }
}

/** No other syntax would do better, so this ends the search for one. */
export class TooLong extends ListingError {
  constructor(offset: number) {
    super(
      `A program has at most ${LIMITS.instructions.toLocaleString('en-US')} instructions. Shorten this one.`,
      offset,
    );
  }
}
