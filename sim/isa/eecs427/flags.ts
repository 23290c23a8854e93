/** Bits of the program status register. */
export const C = 1 << 0;
export const L = 1 << 2;
export const F = 1 << 5;
export const Z = 1 << 6;
export const N = 1 << 7;
export const E = 1 << 9;

const any = (flags: number) => (psr: number) => (psr & flags) !== 0;
const none = (flags: number) => (psr: number) => (psr & flags) === 0;

/** In the order of their codes. */
export const FLAG_CONDITIONS: Readonly<Record<string, (psr: number) => boolean>> = {
  EQ: any(Z),
  NE: none(Z),
  CS: any(C),
  CC: none(C),
  HI: any(L),
  LS: none(L),
  GT: any(N),
  LE: none(N),
  FS: any(F),
  FC: none(F),
  LO: none(L | Z),
  HS: any(L | Z),
  LT: none(N | Z),
  GE: any(N | Z),
  UC: () => true,
  NV: () => false,
};

export function withFlag(psr: number, flag: number, set: boolean): number {
  return set ? psr | flag : psr & ~flag;
}

/** The flags after `a + sign * (b + carry)`: C for a carry or borrow, and F for signed overflow. */
export function afterArithmetic(psr: number, a: number, sign: 1 | -1, b: number, carry: number): number {
  const unsigned = (a & 0xffff) + sign * ((b & 0xffff) + carry);
  const signed = a + sign * (b + carry);
  return withFlag(withFlag(psr, C, unsigned < 0 || unsigned > 0xffff), F, signed < -0x8000 || signed > 0x7fff);
}

/** L and N say that the source, which is written first, is the greater. */
export function afterComparison(destination: number, source: number, psr: number): number {
  const ordered = withFlag(withFlag(psr, N, source > destination), L, (source & 0xffff) > (destination & 0xffff));
  return withFlag(ordered, Z, source === destination);
}
