import { signExtend } from '../fields';
import type { Dialect } from '../listing/dialect';
import type { Reader } from '../listing/reader';
import { type Meaning, NOTHING, type RegisterName } from '../meaning';
import { encodeEecs427, widthOf } from './encoding';
import { type Definition, DEFINITIONS, type Operand, PSR } from './instructions';

const ALIASES = { br: 'BUC', jump: 'JUC', jmp: 'JUC', store: 'STOR' };

const MNEMONICS: ReadonlyMap<string, Definition> = new Map([
  ...[...DEFINITIONS].map(([name, definition]) => [name.toLowerCase(), definition] as const),
  ...Object.entries(ALIASES).map(([alias, name]) => [alias, DEFINITIONS.get(name)!] as const),
  ['nop', { code: DEFINITIONS.get('OR')!.code, operands: [], meaning: () => NOTHING }],
]);

function eecs427Register(name: string): RegisterName | undefined {
  if (/^(psr|flags)$/i.test(name)) return PSR;
  const number = Number(/^[$r]r?(\d\d?)$/i.exec(name)?.[1]);
  return number < 16 ? { key: `r${number}`, name, float: false, zero: false } : undefined;
}

const numberOf = ({ key }: RegisterName): number => Number(key.slice(1));

function readGeneral(reader: Reader): RegisterName {
  if (reader.more && reader.sees('psr', 'flags')) reader.expected('a register (R0 to R15)');
  return reader.register();
}

/** The PSR is the only processor register, so this operand may be written in any way or left out. */
function readProcessorRegister(reader: Reader): number {
  const last = reader.tokens.length === 2;
  if (last || !reader.more || reader.accept('psr', 'flags')) return 0;
  return reader.seesRegister() ? numberOf(eecs427Register(reader.take('PSR').text)!) : reader.integer(0, 15);
}

function readNumber(reader: Reader, operand: Operand): number {
  const width = widthOf(operand);
  const half = 2 ** (width - 1);
  if (operand.kind === 'processor') return readProcessorRegister(reader);
  if (operand.kind === 'unsigned') return reader.integer(0, 2 * half - 1);
  if (operand.kind === 'signed')
    return signExtend(reader.integer(-half, (reader.atBitPattern ? 2 * half : half) - 1), width);
  const [start, pattern] = [reader.offset, reader.atBitPattern];
  const written = (distance: number): number =>
    pattern && distance < 2 * half ? signExtend(distance, width) : distance;
  const distance = reader.target((number) => reader.address + written(number)) - reader.address;
  if (distance >= -half && distance < half) return distance;
  reader.fail(
    `A branch reaches from -128 to 127 instructions, and this goes ${distance}. Jump through a register.`,
    start,
  );
}

function readInstruction(reader: Reader): Meaning {
  const definition = reader.mnemonic(MNEMONICS);
  const inputs = definition.operands.map((operand) =>
    operand.kind === 'register' ? readGeneral(reader) : readNumber(reader, operand),
  );
  const word = encodeEecs427(
    definition,
    inputs.map((input) => (typeof input === 'number' ? input : numberOf(input))),
  );
  return { ...definition.meaning(inputs, { address: reader.address, links: reader.scope.links }), word };
}

export const eecs427: Dialect = {
  syntax: 'eecs427',
  stride: 1,
  bits: 16,
  byteAddressed: false,
  dataBase: 0,
  hashImmediates: true,
  octal: false,
  registerHint: 'R0 to R15',
  mnemonics: MNEMONICS,
  register: eecs427Register,
  links: (text) =>
    [...new Set(text.match(/(?<=\bjal[ \t]{1,9})[$\w]+/gi))].flatMap((name) => eecs427Register(name) ?? []),
  read: (reader) => [readInstruction(reader)],
};
