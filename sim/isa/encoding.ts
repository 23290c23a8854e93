import { decodeEecs427 } from './eecs427/encoding';
import type { Encoding } from './fields';
import type { Instruction, Program, Syntax } from './instruction';
import { decodeRiscv } from './riscv/encoding';

export type { Encoding, Field } from './fields';

/** Nothing for a word that is no instruction of RV32IM or EECS 427, and for the other syntaxes. */
export function decode(word: number, syntax: Syntax): Encoding | undefined {
  if (syntax === 'riscv' && word >>> 0 === word) return decodeRiscv(word);
  if (syntax === 'eecs427' && (word & 0xffff) === word) return decodeEecs427(word);
  return undefined;
}

/** Nothing for an instruction that has no word: floating point, a branch out of reach, or another syntax. */
export function encode(program: Program, instruction: Instruction): Encoding | undefined {
  return instruction.word === undefined ? undefined : decode(instruction.word, program.syntax);
}
