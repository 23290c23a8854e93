import { ScenarioError } from '../model/error';
import { DIALECTS, readListing } from './dialects';
import { type Instruction, NO_REGISTER, type Program, type Syntax } from './instruction';
import type { Dialect } from './listing/dialect';
import type { Listing, Parsed } from './listing/parse';
import { plainText, quoted } from './listing/tokens';
import type { RegisterName } from './meaning';
import { startingMemory } from './starting-memory';
import { bytesOfText } from './system/call';
import { entryOf } from './entry';
import { orderSlots } from './filled-slots';

/** The parts of a scenario that make its program. */
export interface Source {
  readonly program: string;
  readonly syntax?: Syntax;
  readonly registers?: Readonly<Record<string, number>>;
  readonly memory?: Readonly<Record<string, number>>;
  readonly input?: string;
  /** Further registers to include. A name that is no register is passed over, for the caller to report in its place. */
  readonly alsoName?: readonly string[];
}

/** Throws a `ScenarioError` for a listing, register or address that is wrong. */
export function assemble(source: Source): Program {
  const listing = readListing(source.program, source.syntax);
  const { dialect } = listing;
  const initial = startingValues(source.registers ?? {}, dialect);
  const [base, entry] = [listing.survey.disassembledAt ?? 0, entryOf(listing)];
  // Position-independent code finds its own address in `$25`.
  if (listing.survey.text.includes('(_gp_disp)') && !initial.has('$25')) initial.set('$25', entry);
  const { instructions, withSlots } = orderSlots(listing.instructions, base);
  const names = namedRegisters({ ...listing, instructions }, [
    ...Object.keys(source.registers ?? {}),
    ...(source.alsoName ?? []),
  ]);
  const numbers = new Map(names.map(({ key }, number) => [key, number]));
  const made = (parsed: Parsed, index: number): Instruction =>
    instructionOf(parsed, index, base + index * dialect.stride, numbers);
  const program: Program = {
    syntax: dialect.syntax,
    strict: listing.strict,
    instructions: instructions.map(made),
    withSlots: withSlots?.map(made),
    warnings: listing.warnings,
    registers: names.map(({ key, name, float, zero }) => ({ key, name, float, zero, initial: initial.get(key) ?? 0 })),
    base,
    stride: dialect.stride,
    entry,
    memory: listing.data,
    byteAddressed: dialect.byteAddressed,
    input: bytesOfText(source.input ?? ''),
    heap: heapOf(listing),
  };
  return { ...program, memory: startingMemory(program, listing, source.memory ?? {}) };
}

/** A register's number in `program.registers`, by any of its spellings. */
export function findRegister(program: Program, name: string): number | undefined {
  const dialect = DIALECTS[program.syntax];
  const key = registerOf(name, dialect)?.key;
  const number = program.registers.findIndex((register) => (key ? register.key === key : register.name === name));
  return number < 0 ? undefined : number;
}

export function registerOf(name: string, dialect: Dialect): RegisterName | undefined {
  const plain = plainText(name).trim();
  return dialect.register(plain) ?? (dialect.syntax.startsWith('mips') ? dialect.register(`$${plain}`) : undefined);
}

function startingValues(given: Readonly<Record<string, number>>, dialect: Dialect): Map<string, number> {
  const values = new Map<string, number>();
  const bits = Math.min(dialect.bits, 53);
  for (const [name, value] of Object.entries(given)) {
    const refusal = (message: string, atKey = false): ScenarioError =>
      new ScenarioError({ message: `${quoted(name)} ${message}`, path: ['registers', name], atKey });
    const register = registerOf(name, dialect);
    if (!register) {
      throw refusal(`is not a register of the ${dialect.syntax} syntax. Name one (${dialect.registerHint}).`, true);
    }
    if (values.has(register.key)) throw refusal('is given twice, under two names. Remove one.', true);
    if (register.zero && value !== 0) throw refusal('is always 0. Use another register.');
    const [least, most] = [-(2 ** (bits - 1)), 2 ** bits - 1];
    if (!register.float && !(Number.isInteger(value) && value >= least && value <= most)) {
      throw refusal(`is an integer register, and cannot hold ${value}. Write a whole number from ${least} to ${most}.`);
    }
    values.set(register.key, register.float ? value : Number(BigInt.asIntN(dialect.bits, BigInt(value))));
  }
  return values;
}

/** Integer registers first, then by bank and number. Each keeps the first spelling that it was given. */
function namedRegisters({ instructions, dialect }: Listing, others: readonly string[]): RegisterName[] {
  const inListing = instructions.flatMap(({ meaning }) => [
    meaning.destination,
    meaning.secondDestination,
    ...meaning.sources,
  ]);
  const byKey = new Map<string, RegisterName>();
  for (const register of [...inListing, ...others.map((name) => registerOf(name, dialect))]) {
    if (register && !byKey.has(register.key)) byKey.set(register.key, register);
  }
  const rank = ({ key, float }: RegisterName): string =>
    `${Number(float)}${Number(!/\d/.test(key))}${key.replace(/\d+/, (digits) => digits.padStart(2, '0'))}`;
  const ranked = [...byKey.values()].map((register) => ({ register, rank: rank(register) }));
  return ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1)).map(({ register }) => register);
}

/** The heap starts where it does in RARS and MARS, or above the data if that reaches so far. */
function heapOf({ dataEnd }: Listing): number {
  return Math.max(0x1004_0000, Math.ceil(dataEnd / 8) * 8);
}

const zero = (): number => 0;
const never = (): boolean => false;

/** Every instruction is made here, so that all have one shape and the machines' inner loops stay fast. */
function instructionOf(parsed: Parsed, index: number, address: number, numbers: Map<string, number>): Instruction {
  const { meaning } = parsed;
  const written = (register?: RegisterName): number =>
    register && !register.zero ? numbers.get(register.key)! : NO_REGISTER;
  return {
    index,
    address,
    line: parsed.line,
    text: parsed.text,
    label: parsed.label,
    mnemonic: parsed.mnemonic,
    class: meaning.class,
    sources: meaning.sources.map(({ key }) => numbers.get(key)!),
    destination: written(meaning.destination),
    immediate: meaning.immediate,
    value: meaning.value ?? zero,
    secondDestination: written(meaning.secondDestination),
    secondValue: meaning.secondValue ?? zero,
    access: meaning.access,
    effectiveAddress: meaning.effectiveAddress ?? zero,
    addressSources: meaning.addressSources ?? 0,
    control: meaning.control ?? 'none',
    service: meaning.service,
    masksInterrupts: meaning.masksInterrupts,
    taken: meaning.taken ?? never,
    target: meaning.target ?? zero,
    directTarget: meaning.directTarget,
    doubt: meaning.doubt,
    widths: meaning.widths,
    word: meaning.word,
  };
}
