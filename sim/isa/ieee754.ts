/** The parts of floating-point arithmetic that JavaScript's operators do not give. */

export interface Precision {
  /** Bits in the significand. */
  readonly digits: number;
  /** The exponent of the smallest subnormal number. */
  readonly leastExponent: number;
  readonly round: (value: number) => number;
}

export const SINGLE: Precision = { digits: 24, leastExponent: -149, round: Math.fround };
export const DOUBLE: Precision = { digits: 53, leastExponent: -1074, round: (value) => value };

const scratch = new DataView(new ArrayBuffer(8));

export function singleToBits(value: number): number {
  scratch.setFloat32(0, value);
  return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0);
}

export function bitsToSingle(bits: number): number {
  scratch.setInt32(0, bits);
  return scratch.getFloat32(0);
}

/** A finite number as `significand * 2 ** exponent`. */
function exactly(value: number): [significand: bigint, exponent: number] {
  scratch.setFloat64(0, Math.abs(value));
  const bits = scratch.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const significand = BigInt.asUintN(52, bits) + (biased > 0 ? 1n << 52n : 0n);
  return [value < 0 ? -significand : significand, Math.max(biased, 1) - 1075];
}

function roundToEven(magnitude: bigint, exponent: number, { digits, leastExponent, round }: Precision): number {
  const dropped = Math.max(magnitude.toString(2).length - digits, leastExponent - exponent, 0);
  const kept = magnitude >> BigInt(dropped);
  const twiceRest = (magnitude - (kept << BigInt(dropped))) * 2n;
  const up = twiceRest + (kept & 1n) > 1n << BigInt(dropped);
  return round(Number(up ? kept + 1n : kept) * 2 ** (exponent + dropped));
}

/** `a * b + c`, rounded only once. */
export function fusedMultiplyAdd(a: number, b: number, c: number, precision: Precision): number {
  if (!Number.isFinite(a) || !Number.isFinite(b) || a === 0 || b === 0) return a * b + c;
  if (!Number.isFinite(c)) return c;
  const [[x, xExponent], [y, yExponent], [z, zExponent]] = [exactly(a), exactly(b), exactly(c)];
  const exponent = Math.min(xExponent + yExponent, zExponent);
  const sum = ((x * y) << BigInt(xExponent + yExponent - exponent)) + (z << BigInt(zExponent - exponent));
  if (sum === 0n) return 0;
  return sum < 0n ? -roundToEven(-sum, exponent, precision) : roundToEven(sum, exponent, precision);
}

/** Rounding to an integer, by RISC-V's names for the modes. */
export const ROUNDINGS = {
  rne: (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)),
  rtz: Math.trunc,
  rdn: Math.floor,
  rup: Math.ceil,
  rmm: (value) => Math.sign(value) * Math.round(Math.abs(value)),
} satisfies Record<string, (value: number) => number>;

/** The one bit that `fclass` sets. Every NaN is quiet here. */
export function classOf(value: number, { digits, leastExponent }: Precision): number {
  if (Number.isNaN(value)) return 1 << 9;
  const size = Math.abs(value);
  const rank = size === 0 ? 0 : size < 2 ** (leastExponent + digits - 1) ? 1 : size < Infinity ? 2 : 3;
  return 1 << (value < 0 || Object.is(value, -0) ? 3 - rank : 4 + rank);
}
