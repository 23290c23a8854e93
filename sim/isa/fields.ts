/** A run of bits in an instruction word. */
export interface FieldLayout {
  /** Only letters and digits, and different for each field of a word. */
  readonly id: string;
  /** As the manual prints it: `imm[11:5]`. */
  readonly name: string;
  readonly high: number;
  readonly low: number;
}

export interface Field extends FieldLayout {
  /** The bits as an unsigned number. */
  readonly value: number;
}

/** An instruction word, taken apart. */
export interface Encoding {
  readonly word: number;
  readonly bits: 16 | 32;
  /** `R`, `I`, `S`, `B`, `U` or `J` for RISC-V; the opcode's group for EECS 427. */
  readonly format: string;
  readonly mnemonic: string;
  /** The instruction with no pseudo-instruction or label, which assembles to the same word. */
  readonly text: string;
  /** Its constant operand as a number, put together and extended. A branch's is its distance. */
  readonly immediate: number | undefined;
  /** From the highest bits down. They cover the word. */
  readonly fields: readonly Field[];
}

export function bitsOf(word: number, high: number, low: number): number {
  return (word >>> low) & (2 ** (high - low + 1) - 1);
}

export function signExtend(value: number, width: number): number {
  return (value << (32 - width)) >> (32 - width);
}

export function fieldsOf(word: number, layouts: readonly FieldLayout[]): Field[] {
  return layouts.map((layout) => ({ ...layout, value: bitsOf(word, layout.high, layout.low) }));
}

export function field(name: string, high: number, low: number, id = name): FieldLayout {
  return { id, name, high, low };
}
