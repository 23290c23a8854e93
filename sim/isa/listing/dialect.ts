import type { Syntax } from '../instruction';
import type { Meaning, RegisterName } from '../meaning';
import type { Reader } from './reader';

/** All that the assembler needs to know of one syntax. */
export interface Dialect {
  readonly syntax: Syntax;
  /** How far apart instructions are. */
  readonly stride: number;
  readonly bits: 16 | 32;
  readonly byteAddressed: boolean;
  /** Where `.data` starts. */
  readonly dataBase: number;
  /** Whether `#8` is a constant and not a comment. */
  readonly hashImmediates: boolean;
  /** Whether a number that starts with 0 is octal, as GNU has it. */
  readonly octal: boolean;
  /** For messages: "x0 to x31". */
  readonly registerHint: string;
  /** By their spellings in lower case. */
  readonly mnemonics: ReadonlyMap<string, unknown>;
  register(name: string): RegisterName | undefined;
  /** The registers that hold return addresses, where the listing and not the syntax decides that. */
  links?(text: string): RegisterName[];
  /** How many instructions a statement makes, where that may be more than one. Later labels are not known yet. */
  size?(reader: Reader): number;
  /** Reads one statement, which is several instructions if it is a pseudo-instruction that needs them. */
  read(reader: Reader): Meaning[];
}
