import type { Reader } from '../listing/reader';
import type { RegisterName } from '../meaning';

const INTEGER_ABI =
  'zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6';
const FLOAT_ABI = 't0 t1 t2 t3 t4 t5 t6 t7 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t8 t9 t10 t11';

function bank(letter: 'x' | 'f'): RegisterName[] {
  return Array.from({ length: 32 }, (_, number) => {
    const name = `${letter}${number}`;
    return { key: name, name, float: letter === 'f', zero: name === 'x0' };
  });
}

export const X: readonly RegisterName[] = bank('x');
const F: readonly RegisterName[] = bank('f');

const BY_NAME: ReadonlyMap<string, RegisterName> = new Map([
  ...[...X, ...F].map((register) => [register.name, register] as const),
  ...INTEGER_ABI.split(' ').map((name, number) => [name, X[number]!] as const),
  ...FLOAT_ABI.split(' ').map((name, number) => [`f${name}`, F[number]!] as const),
  ['fp', X[8]!],
]);

export function riscvRegister(name: string): RegisterName | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export function readBanked(reader: Reader, float: boolean): RegisterName {
  if (reader.atRegister && riscvRegister(reader.peek()!.text)?.float === float) return reader.register();
  reader.expected(
    float ? 'a floating-point register (f0 to f31)' : 'an integer register (x0 to x31, or a name such as a0)',
  );
}

/** The number of an integer register. */
export function readX(reader: Reader): number {
  return X.indexOf(readBanked(reader, false));
}
