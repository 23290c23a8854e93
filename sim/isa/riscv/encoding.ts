import { bitsOf, type Encoding, field, type FieldLayout, fieldsOf, signExtend } from '../fields';
import { type Definition, DEFINITIONS, type Real } from './instructions';

interface Format {
  readonly name: string;
  readonly fields: readonly FieldLayout[];
  /** Where the immediate's bits lie, highest first: `[high, low, at]` puts bits `high` to `low` at bit `at`. */
  readonly pieces: readonly (readonly [high: number, low: number, at: number])[];
  readonly unsigned?: boolean;
}

const OPCODE = field('opcode', 6, 0);
const RD = field('rd', 11, 7);
const FUNCT3 = field('funct3', 14, 12);
const RS1 = field('rs1', 19, 15);
const RS2 = field('rs2', 24, 20);
const FUNCT7 = field('funct7', 31, 25);

function split(high: string, low: string): FieldLayout[] {
  return [field(high, 31, 25, 'immHigh'), RS2, RS1, FUNCT3, field(low, 11, 7, 'immLow'), OPCODE];
}

const I: Format = {
  name: 'I',
  fields: [field('imm[11:0]', 31, 20, 'imm'), RS1, FUNCT3, RD, OPCODE],
  pieces: [[11, 0, 20]],
};
const U: Format = {
  name: 'U',
  fields: [field('imm[31:12]', 31, 12, 'imm'), RD, OPCODE],
  pieces: [[19, 0, 12]],
  unsigned: true,
};

// prettier-ignore
const FORMATS: Readonly<Record<Definition['kind'], Format>> = {
  register: { name: 'R', fields: [FUNCT7, RS2, RS1, FUNCT3, RD, OPCODE], pieces: [] },
  immediate: I,
  load: I,
  jalr: I,
  fixed: { ...I, pieces: [] },
  shift: { name: 'I', fields: [FUNCT7, field('shamt', 24, 20), ...I.fields.slice(1)], pieces: [[4, 0, 20]], unsigned: true },
  store: { name: 'S', fields: split('imm[11:5]', 'imm[4:0]'), pieces: [[11, 5, 25], [4, 0, 7]] },
  branch: {
    name: 'B',
    fields: split('imm[12|10:5]', 'imm[4:1|11]'),
    pieces: [[12, 12, 31], [11, 11, 7], [10, 5, 25], [4, 1, 8]],
  },
  lui: U,
  auipc: U,
  jal: {
    name: 'J',
    fields: [field('imm[20|10:1|11|19:12]', 31, 12, 'imm'), RD, OPCODE],
    pieces: [[20, 20, 31], [19, 12, 12], [11, 11, 20], [10, 1, 21]],
  },
};

function immediateOf(word: number, { pieces, unsigned }: Format): number | undefined {
  if (!pieces[0]) return undefined;
  const bits = pieces.reduce((sum, [high, low, at]) => sum | (bitsOf(word, at + high - low, at) << low), 0);
  return unsigned ? bits : signExtend(bits, pieces[0][0] + 1);
}

/** Nothing for a branch that is out of reach. */
export function encodeRiscv({ mnemonic, rd = 0, rs1 = 0, rs2 = 0, imm }: Real): number | undefined {
  const definition = DEFINITIONS.get(mnemonic)!;
  if (definition.kind === 'fixed') return imm === undefined ? definition.word : ((imm << 20) | definition.opcode) >>> 0;
  const { opcode, funct3 = 0, funct7 = 0 } = definition;
  const format = FORMATS[definition.kind];
  const rest = (funct7 << 25) | (rs2 << 20) | (rs1 << 15) | (funct3 << 12) | (rd << 7) | opcode;
  const word = format.pieces.reduce((sum, [high, low, at]) => sum | (bitsOf(imm ?? 0, high, low) << at), rest) >>> 0;
  return immediateOf(word, format) === imm ? word : undefined;
}

function matches(word: number, definition: Definition): boolean {
  if (definition.kind === 'fixed') return word === definition.word;
  const { opcode, funct3 = bitsOf(word, 14, 12), funct7 = bitsOf(word, 31, 25) } = definition;
  return opcode === bitsOf(word, 6, 0) && funct3 === bitsOf(word, 14, 12) && funct7 === bitsOf(word, 31, 25);
}

export function decodeRiscv(word: number): Encoding | undefined {
  const found = [...DEFINITIONS].find(([, definition]) => matches(word, definition));
  const ordering = found ? undefined : orderingOf(word);
  if (!found && !ordering) return undefined;
  const mnemonic = found?.[0] ?? 'fence';
  const format = FORMATS[found?.[1].kind ?? 'fixed'];
  const imm = immediateOf(word, format);
  const real = { mnemonic, rd: bitsOf(word, 11, 7), rs1: bitsOf(word, 19, 15), rs2: bitsOf(word, 24, 20), imm };
  const text = ordering ? `fence ${ordering}` : textOf(real);
  return { word, bits: 32, format: format.name, mnemonic, text, immediate: imm, fields: fieldsOf(word, format.fields) };
}

/** The kinds of access that a `fence` orders, from its highest bit down. */
export const FENCE_KINDS = ['i', 'o', 'r', 'w'];

/** The operands of a `fence` that orders only some kinds of access. */
function orderingOf(word: number): string | undefined {
  const sets = [24, 20].map((low) => FENCE_KINDS.filter((_, at) => (word >> (low + 3 - at)) & 1).join(''));
  return (word & 0xf00fffff) === 0x0f && !sets.includes('') ? sets.join(', ') : undefined;
}

export function textOf({ mnemonic, rd = 0, rs1 = 0, rs2 = 0, imm = 0 }: Real): string {
  const operands: Record<Definition['kind'], string> = {
    register: `x${rd}, x${rs1}, x${rs2}`,
    immediate: `x${rd}, x${rs1}, ${imm}`,
    shift: `x${rd}, x${rs1}, ${imm}`,
    load: `x${rd}, ${imm}(x${rs1})`,
    jalr: `x${rd}, ${imm}(x${rs1})`,
    store: `x${rs2}, ${imm}(x${rs1})`,
    branch: `x${rs1}, x${rs2}, ${imm}`,
    lui: `x${rd}, 0x${imm.toString(16)}`,
    auipc: `x${rd}, 0x${imm.toString(16)}`,
    jal: `x${rd}, ${imm}`,
    fixed: '',
  };
  return `${mnemonic} ${operands[DEFINITIONS.get(mnemonic)!.kind]}`.trim();
}
