import type { RegisterName } from '../meaning';

const NUMBERED = /^\$?(r|f|x|)(\d{1,2})$/;
/** `Rx` and `Ry` of DAXPY, and the `Ra`, `Fb` of schematic listings. */
const LETTERED = /^[rf][a-z]$/;
/** The names of the RISC-V and MIPS editions. */
const ABI = /^\$?(zero|sp|gp|tp|fp|ra|t\d|s\d|s1[01]|a[0-7]|f[tsa]\d|f[ts]1[01])$|^\$(at|v[01]|k[01])$/;

/** Registers go by the names that the listing gives them. R0 is ordinary, but `x0` and `$zero` are always 0. */
export function textbookRegister(name: string): RegisterName | undefined {
  const lower = name.toLowerCase();
  const [, bank, digits] = NUMBERED.exec(lower) ?? [];
  if (bank !== undefined) {
    const number = Number(digits);
    const wide = bank === 'r' || bank === 'f';
    if (number > (wide ? 63 : 31) || (bank === '' && !lower.startsWith('$'))) return undefined;
    return { key: `${bank || '$'}${number}`, name, float: bank === 'f', zero: !wide && number === 0 };
  }
  if (lower === 'fcc') return FLOAT_CONDITION;
  if (!LETTERED.test(lower) && !ABI.test(lower)) return undefined;
  const key = lower.replace('$', '');
  return { key, name, float: key.startsWith('f') && key !== 'fp', zero: key === 'zero' };
}

/** The status bit that `LTD` and `C.LT.D` set, and that `BFPT` and `BC1T` test. */
export const FLOAT_CONDITION: RegisterName = { key: 'fcc', name: 'FCC', float: false, zero: false };

/** The register in which `JAL` leaves the return address, in the style of the listing's other registers. */
export function linkRegister(text: string): RegisterName {
  return textbookRegister(linkName(text))!;
}

function linkName(text: string): string {
  if (/\br\d/i.test(text)) return /\bR\d/.test(text) ? 'R31' : 'r31';
  if (/\$\w/.test(text)) return text.includes('$31') ? '$31' : '$ra';
  return /\bra\b/i.test(text) || !/\bx\d/i.test(text) ? 'ra' : 'x1';
}
