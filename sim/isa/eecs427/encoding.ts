import { bitsOf, type Encoding, field, type FieldLayout, fieldsOf, signExtend } from '../fields';
import { type Definition, DEFINITIONS, type Operand } from './instructions';

const GROUPS: Readonly<Record<number, string>> = { 0x0: 'Register', 0x4: 'Special', 0x8: 'Shift', 0xc: 'Bcond' };

export const widthOf = ({ high, low }: FieldLayout): number => high - low + 1;
const maskOf = (layout: FieldLayout): number => (2 ** widthOf(layout) - 1) << layout.low;

/** `values` are those of the definition's operands, with registers by number. */
export function encodeEecs427({ code, operands }: Definition, values: readonly number[]): number {
  return operands.reduce((word, operand, at) => word | ((values[at]! << operand.low) & maskOf(operand)), code);
}

function valueOf(word: number, operand: Operand): number {
  const bits = bitsOf(word, operand.high, operand.low);
  return operand.kind === 'signed' || operand.kind === 'displacement' ? signExtend(bits, widthOf(operand)) : bits;
}

/** The specification's table has four columns of four bits, and a constant of eight takes two. */
function layoutOf({ operands, condition }: Definition): FieldLayout[] {
  const named = condition ? [...operands, condition] : operands;
  const lowest = named.find(({ low }) => low === 0);
  const second = named.find(({ low }) => low === 8);
  const upper = [
    field('OP Code', 15, 12, 'opcode'),
    field(second?.name ?? 'unused', 11, 8, second?.id ?? 'unusedHigh'),
  ];
  if (lowest?.high === 7) return [...upper, field(`${lowest.name}Hi`, 7, 4), field(`${lowest.name}Lo`, 3, 0)];
  if (lowest?.high === 4)
    return [...upper, field('OP Code Ext', 7, 5, 'extension'), field('s', 4, 4), field('ImmLo', 3, 0)];
  return [
    ...upper,
    field('OP Code Ext', 7, 4, 'extension'),
    field(lowest?.name ?? 'unused', 3, 0, lowest?.id ?? 'unusedLow'),
  ];
}

export function decodeEecs427(word: number): Encoding | undefined {
  for (const [mnemonic, definition] of DEFINITIONS) {
    const { code, operands } = definition;
    if (operands.reduce((rest, operand) => rest & ~maskOf(operand), word) !== code) continue;
    const isRegister = ({ kind }: Operand): boolean => kind === 'register' || kind === 'processor';
    const written = operands.map((operand) => `${isRegister(operand) ? 'R' : ''}${valueOf(word, operand)}`);
    const constant = operands.find((operand) => !isRegister(operand));
    return {
      word,
      bits: 16,
      format: GROUPS[word >> 12] ?? 'Immediate',
      mnemonic,
      text: `${mnemonic} ${written.join(', ')}`.trim(),
      immediate: constant && valueOf(word, constant),
      fields: fieldsOf(word, layoutOf(definition)),
    };
  }
  return undefined;
}
