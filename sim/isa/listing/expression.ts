import type { Reader } from './reader';
import { namesSymbol, quoted, type Token } from './tokens';

type Binary = (a: number, b: number) => number;

function wide(operate: (a: bigint, b: bigint) => bigint): Binary {
  return (a, b) => Number(BigInt.asIntN(64, operate(BigInt(Math.trunc(a)), BigInt(Math.trunc(b)))));
}

/** Loosest first. As in GNU assembly, and unlike C, shifts bind as tightly as `*`, and `|` more tightly than `+`. */
const LEVELS: readonly Readonly<Record<string, Binary>>[] = [
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '|': wide((a, b) => a | b), '&': wide((a, b) => a & b), '^': wide((a, b) => a ^ b) },
  {
    '*': (a, b) => a * b,
    '/': (a, b) => Math.trunc(a / b),
    '%': (a, b) => a % b,
    '<<': wide((a, b) => a << (b & 63n)),
    '>>': wide((a, b) => BigInt.asUintN(64, a) >> (b & 63n)),
  },
];

const DEEPEST_NESTING = 24;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', v: '\v' };

export function readExpression(reader: Reader, level = 0, depth = 0): number {
  const operators = LEVELS[level];
  if (!operators) return readTerm(reader, depth);
  let value = readExpression(reader, level + 1, depth);
  for (let sign = reader.peek(); sign?.kind === 'sign' && operators[sign.key]; sign = reader.peek()) {
    // In `8 + R1` the sum is not the assembler's to work out.
    if (reader.seesRegister(1)) break;
    reader.take('an operator');
    value = operators[sign.key]!(value, readExpression(reader, level + 1, depth));
    if (!Number.isFinite(value)) reader.fail('This divides by zero or is too large. Write a number.', sign.start);
  }
  return value;
}

/** A number, a name, or an expression in parentheses, with any signs before it. */
export function readTerm(reader: Reader, depth = 0): number {
  if (depth > DEEPEST_NESTING) reader.fail('This expression is nested too deeply. Simplify it.');
  if (reader.accept('+', '#')) return readTerm(reader, depth + 1);
  // Only a number with a point has a negative zero.
  if (reader.accept('-')) return (reader.peek()?.key.includes('.') ? -0 : 0) - readTerm(reader, depth + 1);
  if (reader.accept('~')) return -1 - readTerm(reader, depth + 1);
  if (reader.accept('.')) return reader.address;
  if (reader.accept('(')) {
    const value = readExpression(reader, 0, depth + 1);
    reader.expect(')');
    return value;
  }
  if (reader.peek()?.kind === 'sign' || reader.seesRegister()) reader.expected('a number');
  const token = reader.take('a number');
  if (token.key.startsWith('%')) return reader.relocate(token, readTerm(reader, depth + 1));
  if (namesSymbol(token)) return reader.symbol(token);
  const value = token.kind === 'string' ? characterOf(token) : numberOf(token.key, reader.dialect.octal);
  return Number.isFinite(value)
    ? value
    : reader.fail(`${quoted(token.text)} is not a number. Write one such as 12 or 0x1F.`, token.start);
}

function numberOf(written: string, octal: boolean): number {
  if (octal && /^0[0-7]+$/.test(written)) return parseInt(written, 8);
  if (/^[\da-f]+h$/.test(written)) return parseInt(written, 16);
  return Number(written);
}

function characterOf(token: Token): number {
  const bytes = bytesOf(token);
  return bytes.length === 1 && token.text.startsWith("'") ? bytes[0]! : NaN;
}

/** The UTF-8 bytes between a token's quotes. */
export function bytesOf({ text }: Token): number[] {
  const parts = text.slice(1, -1).matchAll(/\\([0-7]{1,3})|\\x([\da-f]{1,2})|\\(.)|[^\\]+/gi);
  return [...parts].flatMap(([plain, octal, hexadecimal, escaped]) => {
    if (octal) return parseInt(octal, 8) & 0xff;
    if (hexadecimal) return parseInt(hexadecimal, 16);
    return [...new TextEncoder().encode(escaped ? (ESCAPES[escaped] ?? escaped) : plain)];
  });
}
