import fc from 'fast-check';
import type { Syntax } from '../isa/instruction';
import { between, eecs427, FLOATS, mips, riscv, textbook, type Vocabulary } from './vocabularies';

/** The parts of a scenario file that make its program. Spread them beside a `machine`. */
export interface ProgramParts {
  program: string;
  syntax: Syntax;
  registers: Record<string, number>;
  memory: Record<string, number>;
}

/** What a program may contain. Everything, unless it is turned off. */
export interface ProgramOptions {
  /** Forward branches that depend on data, and counted loops nested two deep. */
  branches?: boolean;
  calls?: boolean;
  float?: boolean;
  /** Loads and stores within a few words, so that they overlap; of mixed sizes where the syntax has bytes. */
  memory?: boolean;
  /** The most pieces at the top level. A piece is an instruction, a skip, a loop or a call. Default 10. */
  size?: number;
}

/** Writes its lines, given a source of fresh labels. */
type Piece = (label: () => string) => string[];

const FUNCTIONS = ['first', 'second'];

function sequence(piece: fc.Arbitrary<Piece>, maxLength: number): fc.Arbitrary<Piece> {
  const pieces = fc.array(piece, { minLength: 1, maxLength, size: 'max' });
  return pieces.map((all) => (label) => all.flatMap((each) => each(label)));
}

function instructions(words: Vocabulary, { float = true, memory = true }: ProgramOptions): fc.Arbitrary<Piece> {
  const floating = [...words.floating, ...(memory ? words.floatAccesses : [])];
  const lines = [...words.arithmetic, ...(memory ? words.accesses : []), ...(float ? floating : [])];
  return fc.oneof(...lines).map((text) => () => [text]);
}

/** Branches go only forwards and loops are counted, so every program ends. */
function pieces(words: Vocabulary, options: ProgramOptions, depth: number): fc.Arbitrary<Piece> {
  const { branches = true, calls = branches } = options;
  const choices = [{ weight: 8, arbitrary: instructions(words, options) }];
  const { call } = words;
  if (calls && call)
    choices.push({ weight: 1, arbitrary: fc.constantFrom(...FUNCTIONS).map((name) => () => [call(name)]) });
  const counter = words.counters[depth];
  if (!branches || counter === undefined) return fc.oneof(...choices);

  const body = sequence(pieces(words, options, depth + 1), 3);
  const skip = fc.tuple(words.test, body).map(([test, skipped]): Piece => (label) => {
    const end = label();
    return [`${test} ${end}`, ...skipped(label), `${end}:`];
  });
  const loop = fc.tuple(between(1, 4), body).map(([times, repeated]): Piece => (label) => {
    const top = label();
    return [words.count(counter, times), `${top}:`, ...repeated(label), words.repeat(counter, top)];
  });
  return fc.oneof(...choices, { weight: 2, arbitrary: skip }, { weight: 1, arbitrary: loop });
}

function listings(words: Vocabulary, options: ProgramOptions): fc.Arbitrary<string> {
  const main = sequence(pieces(words, options, 0), options.size ?? 10);
  const leaf = sequence(instructions(words, options), 3);
  return fc.tuple(main, fc.tuple(...FUNCTIONS.map(() => leaf)), fc.boolean()).map(([top, bodies, halts]) => {
    let labels = 0;
    const label = () => `L${++labels}`;
    const lines = top(label);
    const functions = FUNCTIONS.flatMap((name, at) =>
      lines.some((text) => text.endsWith(name)) ? [`${name}:`, ...bodies[at]!(label), words.leave] : [],
    );
    const ending = functions.length === 0 ? [] : [halts ? words.halt : `${words.jump} end`, ...functions, 'end:'];
    return `${[...lines, ...ending].join('\n')}\n`;
  });
}

function valuesFor(names: (string | number)[], value: fc.Arbitrary<number>): fc.Arbitrary<Record<string, number>> {
  return fc.record(Object.fromEntries(names.map((name) => [name, value])), { noNullPrototype: true });
}

function programsIn(words: Vocabulary, options: ProgramOptions): fc.Arbitrary<ProgramParts> {
  const floats = valuesFor(options.float === false ? [] : words.floats, FLOATS);
  return fc
    .tuple(
      listings(words, options),
      valuesFor(words.integers, words.values),
      floats,
      valuesFor(words.addresses, words.values),
    )
    .map(([program, integers, floating, memory]) => ({
      program,
      syntax: words.syntax,
      registers: { ...integers, ...floating, ...words.fixed },
      memory,
    }));
}

export const riscvPrograms = (options: ProgramOptions = {}) => programsIn(riscv(), options);
export const textbookPrograms = (options: ProgramOptions = {}) => programsIn(textbook(), options);
/** `mult` and `div` write two registers. */
export const mipsPrograms = (options: ProgramOptions = {}) => programsIn(mips(), options);
/** Arithmetic writes two registers, and instructions are one address apart. */
export const eecs427Programs = (options: ProgramOptions = {}) => programsIn(eecs427(), options);

/** Programs that end, in any syntax. Each names at most 16 registers, and runs a few hundred instructions at most. */
export function programs(options: ProgramOptions = {}): fc.Arbitrary<ProgramParts> {
  return fc.oneof(
    { weight: 4, arbitrary: riscvPrograms(options) },
    { weight: 3, arbitrary: textbookPrograms(options) },
    mipsPrograms(options),
    eecs427Programs(options),
  );
}
