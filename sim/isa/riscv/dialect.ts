import type { Access } from '../instruction';
import type { Dialect } from '../listing/dialect';
import type { Reader } from '../listing/reader';
import { load, type Meaning, store } from '../meaning';
import { encodeRiscv, textOf } from './encoding';
import { FLOAT_ACCESSES, FLOAT_INSTRUCTIONS, readFloat } from './float';
import { DEFINITIONS, meaningOf, type Real } from './instructions';
import { namesLabel, readAddress, readReal } from './operands';
import { PSEUDO_INSTRUCTIONS } from './pseudo';
import { readBanked, riscvRegister, X } from './registers';

type Read = (reader: Reader) => Meaning[];

const READERS = new Map<string, Read>();
for (const [name, definition] of DEFINITIONS)
  READERS.set(name, (reader) => meaningsOf(readReal(reader, name, definition), reader));
for (const [name, { expand }] of PSEUDO_INSTRUCTIONS) READERS.set(name, (reader) => meaningsOf(expand(reader), reader));
for (const [name, instruction] of FLOAT_INSTRUCTIONS) READERS.set(name, (reader) => [readFloat(reader, instruction)]);
for (const [name, access] of FLOAT_ACCESSES) READERS.set(name, (reader) => readFloatAccess(reader, name, access));

export const riscv: Dialect = {
  syntax: 'riscv',
  stride: 4,
  bits: 32,
  byteAddressed: true,
  dataBase: 0x1000_0000,
  hashImmediates: false,
  octal: true,
  registerHint: 'x0 to x31, f0 to f31, or a name such as a0',
  mnemonics: READERS,
  register: riscvRegister,
  size(reader) {
    const { key } = reader.take('an instruction');
    const kind = DEFINITIONS.get(key)?.kind;
    if (kind === 'load' || kind === 'store' || FLOAT_ACCESSES.has(key)) return namesLabel(reader) ? 2 : 1;
    return PSEUDO_INSTRUCTIONS.get(key)?.size?.(reader) ?? 1;
  },
  read: (reader) => reader.mnemonic(READERS)(reader),
};

/** A line that makes one instruction keeps its text. Where it makes two, each shows what it really is. */
function meaningsOf(reals: readonly Real[], reader: Reader): Meaning[] {
  return reals.map((real, part) => ({
    ...meaningOf(real, reader.address + 4 * part),
    word: encodeRiscv(real),
    ...(reader.size > 1 && { mnemonic: real.mnemonic, text: textOf(real) }),
  }));
}

function readFloatAccess(reader: Reader, mnemonic: string, access: Access): Meaning[] {
  const register = readBanked(reader, true);
  const { before, rs1, imm } = readAddress(reader);
  const meaning = (mnemonic.startsWith('fl') ? load : store)(register, { registers: [X[rs1]!], offset: imm }, access);
  const text = before.length > 0 ? `${mnemonic} ${register.name}, ${imm}(x${rs1})` : undefined;
  return [...meaningsOf(before, reader), { ...meaning, text }];
}
