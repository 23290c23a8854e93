import type { RegisterName } from '../meaning';

const ABI = 'zero at v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7 s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp fp ra';

function named(name: string): RegisterName {
  return { key: name, name, float: false, zero: name === '$0' };
}

export const GENERAL: readonly RegisterName[] = Array.from({ length: 32 }, (_, number) => named(`$${number}`));
export const COPROCESSOR: readonly RegisterName[] = GENERAL.map((_, number) => named(`cop${number}`));
export const HI = named('hi');
export const LO = named('lo');
export const RA = GENERAL[31]!;

const BY_NAME: ReadonlyMap<string, RegisterName> = new Map([
  ...ABI.split(' ').flatMap((abi, number) =>
    [`$${abi}`, `$${number}`, `$r${number}`, `r${number}`].map((name) => [name, GENERAL[number]!] as const),
  ),
  ...[HI, LO, ...COPROCESSOR].map((register) => [`$${register.name}`, register] as const),
  ['$s8', GENERAL[30]!],
]);

export function mipsRegister(name: string): RegisterName | undefined {
  return BY_NAME.get(name.toLowerCase());
}
