import fc from 'fast-check';
import type { Syntax } from '../isa/instruction';

type Line = fc.Arbitrary<string>;

/** How one syntax spells each kind of piece. Loop counters, the base and the link are kept from other writes. */
export interface Vocabulary {
  syntax: Syntax;
  integers: string[];
  floats: string[];
  counters: string[];
  fixed: Record<string, number>;
  addresses: number[];
  values: fc.Arbitrary<number>;
  arithmetic: Line[];
  floating: Line[];
  accesses: Line[];
  floatAccesses: Line[];
  /** A branch, all but its label. */
  test: Line;
  jump: string;
  count(counter: string, times: number): string;
  repeat(counter: string, label: string): string;
  call?(label: string): string;
  leave?: string;
  halt: string;
}

const oneOf = (words: string) => fc.constantFrom(...words.split(' '));
export const between = (min: number, max: number) => fc.integer({ min, max });

function line(text: TemplateStringsArray, ...parts: fc.Arbitrary<string | number>[]): Line {
  return fc.tuple(...parts).map((values) => String.raw({ raw: text }, ...values));
}

const WORDS = fc.oneof(
  { weight: 3, arbitrary: between(-9, 9) },
  fc.integer(),
  fc.constantFrom(-(2 ** 31), 2 ** 31 - 1),
);
export const FLOATS = between(-40, 40).map((quarters) => quarters / 4);

export function riscv(): Vocabulary {
  const [integers, floats] = ['x5 x6 x7 x10 x11', 'f0 f1 f2'];
  const [x, f] = [oneOf(`${integers} x0`), oneOf(floats)];
  const offset = between(0, 15);
  return {
    syntax: 'riscv',
    integers: integers.split(' '),
    floats: floats.split(' '),
    counters: ['x18', 'x19'],
    fixed: { x8: 256 },
    addresses: [256, 260, 264, 268],
    values: WORDS,
    arithmetic: [
      line`${oneOf('add sub and or xor sll srl sra slt sltu')} ${x}, ${x}, ${x}`,
      line`${oneOf('mul mulh mulhu mulhsu div divu rem remu')} ${x}, ${x}, ${x}`,
      line`${oneOf('addi andi ori xori slti sltiu')} ${x}, ${x}, ${between(-2048, 2047)}`,
      fc.oneof(line`li ${x}, ${WORDS}`, line`${oneOf('slli srli srai')} ${x}, ${x}, ${between(0, 31)}`),
    ],
    floating: [
      line`${oneOf('fadd.d fsub.d fmul.d fdiv.d')} ${f}, ${f}, ${f}`,
      fc.oneof(line`fmadd.d ${f}, ${f}, ${f}, ${f}`, line`fcvt.d.w ${f}, ${x}`, line`fcvt.w.d ${x}, ${f}`),
    ],
    accesses: [
      line`${oneOf('lw lh lhu lb lbu')} ${x}, ${offset}(x8)`,
      line`${oneOf('sw sh sb')} ${x}, ${offset}(x8)`,
      // An address that waits for data, so that later loads may pass it.
      line`andi x9, ${x}, 12\nadd x9, x9, x8\n${oneOf('sw sh sb lw lbu')} ${x}, ${between(0, 3)}(x9)`,
    ],
    floatAccesses: [line`${oneOf('fld fsd')} ${f}, ${oneOf('0 8 16')}(x8)`],
    test: line`${oneOf('beq bne blt bge bltu bgeu')} ${x}, ${x},`,
    jump: 'j',
    count: (counter, times) => `li ${counter}, ${times}`,
    repeat: (counter, label) => `addi ${counter}, ${counter}, -1\nbnez ${counter}, ${label}`,
    call: (label) => `jal ${label}`,
    leave: 'ret',
    halt: 'ecall',
  };
}

export function textbook(): Vocabulary {
  const [integers, floats] = ['R0 R1 R2 R3 R4', 'F0 F2 F4'];
  const [r, f] = [oneOf(integers), oneOf(floats)];
  const offset = oneOf('0 8 16 24');
  return {
    syntax: 'textbook',
    integers: integers.split(' '),
    floats: floats.split(' '),
    counters: ['R10', 'R11'],
    fixed: { R8: 100 },
    addresses: [100, 108, 116, 124],
    values: WORDS,
    arithmetic: [
      line`${oneOf('ADD SUB AND OR XOR SLT')} ${r},${r},${r}`,
      line`${oneOf('MULT DIV')} ${r},${r},${r}`,
      line`${oneOf('ADDI SUBI DADDIU')} ${r},${r},#${between(-20, 20)}`,
      line`${r} <- ${r} ${oneOf('+ - * ^')} ${r}`,
    ],
    floating: [line`${oneOf('ADDD SUB.D MULTD DIV.D')} ${f},${f},${f}`],
    accesses: [
      line`LW ${r},${offset}(R8)`,
      line`SW ${offset}(R8),${r}`,
      line`ANDI R9,${r},#24\n${oneOf('LW SW')} ${r},100(R9)`,
    ],
    floatAccesses: [line`${oneOf('L.D S.D')} ${f},${offset}(R8)`],
    test: fc.oneof(line`${oneOf('BEQ BNE BLT BGE')} ${r},${r},`, line`${oneOf('BEQZ BNEZ')} ${r},`),
    jump: 'J',
    count: (counter, times) => `${counter} <- ${times}`,
    repeat: (counter, label) => `SUBI ${counter},${counter},#1\nBNEZ ${counter},${label}`,
    call: (label) => `JAL ${label}`,
    leave: 'JR R31',
    halt: 'HALT',
  };
}

export function mips(): Vocabulary {
  const integers = '$8 $9 $10 $11';
  const r = oneOf(`${integers} $0`);
  return {
    ...riscv(),
    syntax: 'mips',
    integers: integers.split(' '),
    floats: [],
    counters: ['$16', '$17'],
    fixed: { $28: 256 },
    arithmetic: [
      line`${oneOf('addu subu nor slt sllv mul movz movn')} ${r}, ${r}, ${r}`,
      line`${oneOf('addiu slti ori')} ${r}, ${r}, ${between(0, 99)}`,
      line`${oneOf('mult multu div divu')} ${r}, ${r}`,
      line`${oneOf('mfhi mflo')} ${r}`,
    ],
    floating: [],
    accesses: [
      line`${oneOf('lw lh lbu')} ${r}, ${between(0, 15)}($28)`,
      line`${oneOf('sw sh sb')} ${r}, ${between(0, 15)}($28)`,
    ],
    floatAccesses: [],
    test: fc.oneof(line`${oneOf('beq bne')} ${r}, ${r},`, line`${oneOf('blez bgtz bltz bgez')} ${r},`),
    leave: 'jr $31',
    halt: 'syscall',
  };
}

export function eecs427(): Vocabulary {
  const integers = 'R0 R1 R2 R3';
  const r = oneOf(integers);
  return {
    syntax: 'eecs427',
    integers: integers.split(' '),
    floats: [],
    counters: ['R10', 'R11'],
    fixed: { R8: 100, R9: 101 },
    addresses: [100, 101],
    values: fc.oneof(between(-9, 9), between(-0x8000, 0x7fff)),
    arithmetic: [
      line`${oneOf('ADD ADDC ADDU SUB SUBC CMP MUL AND XOR MOV LSH')} ${r}, ${r}`,
      line`${oneOf('ADDI SUBI CMPI MOVI LUI')} ${between(0, 127)}, ${r}`,
      line`${oneOf('SEQ SCS SFS SLT')} ${r}`,
    ],
    floating: [],
    accesses: [line`${oneOf('LOAD STOR')} ${r}, ${oneOf('R8 R9')}`],
    floatAccesses: [],
    test: oneOf('BEQ BNE BCS BCC BHI BLS BGT BLE BFS BLO BLT BGE'),
    jump: 'BUC',
    count: (counter, times) => `MOVI ${times}, ${counter}`,
    repeat: (counter, label) => `SUBI 1, ${counter}\nCMPI 0, ${counter}\nBNE ${label}`,
    halt: 'WAIT',
  };
}
