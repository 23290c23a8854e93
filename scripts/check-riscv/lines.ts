import fc from 'fast-check';

type Text = fc.Arbitrary<string>;

const oneOf = (words: string): Text => fc.constantFrom(...words.split(' '));
const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });

function line(text: TemplateStringsArray, ...parts: fc.Arbitrary<string | number>[]): Text {
  return fc.tuple(...parts).map((values) => String.raw({ raw: text }, ...values));
}

const EDGES = [0, 1, -1, 2, 31, 32, 2047, 2048, -2048, -2049, 4096, 0x7ffff800, 2 ** 31 - 1, -(2 ** 31)];
const word = fc.oneof(fc.constantFrom(...EDGES), fc.integer(), between(-20, 20));
const FLOAT_EDGES =
  '0.0 -0.0 0.5 1.5 2.5 -2.5 -0.5 1e-40 1e-310 3e38 1e300 2147483647.5 -2147483648.5 4294967295.5 0.1';
const real = fc.oneof(
  oneOf(FLOAT_EDGES),
  fc.integer().map((whole) => (whole / 4099).toExponential()),
);

/** The registers that are compared. `s0` points at the data. */
export const INTEGERS = ['x5', 'x6', 'x7', 'x10', 'x11', 'x12', 'x18', 'x31'];
export const DOUBLES = ['f0', 'f1', 'f10'];
export const SINGLES = ['f8', 'f9', 'f31'];
export const DATA_BYTES = 32;

const x = oneOf(`${INTEGERS.join(' ')} x0 zero t0 t1 t2 a0 a1 a2 s2 t6`);
const d = oneOf(`${DOUBLES.join(' ')} ft0 fa0`);
const s = oneOf(`${SINGLES.join(' ')} fs1 ft11`);
const small = between(1, 9);
const expression = fc.oneof(
  line`${small} ${oneOf('+ - * / | & ^ <<')} ${small} ${oneOf('+ - * / | & ^ >>')} ${small}`,
  line`${oneOf('- ~')}(${small} + SIZE) * ${oneOf("0x1f 0b101 017 'a' (17%5)")}`.map((text) => `(${text}) / 2`),
);
const immediate = fc.oneof(
  between(-2048, 2047),
  expression.map((text) => `(${text}) & 2047`),
);

const arithmetic = fc.oneof(
  line`${oneOf('add sub and or xor sll srl sra slt sltu sgt sgtu')} ${x}, ${x}, ${x}`,
  line`${oneOf('mul mulh mulhu mulhsu div divu rem remu')} ${x}, ${x}, ${x}`,
  line`${oneOf('addi andi ori xori slti sltiu add and or xor slt sltu')} ${x}, ${x}, ${immediate}`,
  line`${oneOf('slli srli srai sll srl sra')} ${x}, ${x}, ${between(0, 31)}`,
  line`${oneOf('mv not neg seqz snez sltz sgtz sext.b sext.h zext.b zext.h')} ${x}, ${x}`,
  line`li ${oneOf(INTEGERS.join(' '))}, ${fc.oneof(word, expression)}`,
  line`lui ${x}, ${between(0, 0xfffff)}`,
);

/** The last 16 bytes hold a double and two singles, and are kept from stores that could make a NaN with a payload. */
const accesses = fc.oneof(
  line`${oneOf('lw lh lhu lb lbu')} ${x}, ${between(0, DATA_BYTES - 4)}(s0)`,
  line`${oneOf('sw sh sb')} ${x}, ${between(0, 12)}(s0)`,
);

const skips = fc.oneof(
  line`${oneOf('beq bne blt bge bltu bgeu bgt ble bgtu bleu')} ${x}, ${x}, 1f\n${arithmetic}\n1:`,
  line`${oneOf('beqz bnez bltz bgez bgtz blez')} ${x}, 1f\n${arithmetic}\n1:`,
);

export const integerLine = fc.oneof({ weight: 5, arbitrary: arithmetic }, { weight: 2, arbitrary: accesses }, skips);

function floating(suffix: string, f: Text): Text {
  const p = fc.constant(suffix);
  return fc.oneof(
    line`${oneOf('fadd fsub fmul fdiv fmin fmax')}.${p} ${f}, ${f}, ${f}`,
    line`${oneOf('fmadd fmsub fnmadd fnmsub')}.${p} ${f}, ${f}, ${f}, ${f}`,
    line`${oneOf('fsqrt fabs fmv')}.${p} ${f}, ${f}`,
    // The sign of a NaN is not modelled, so signs are taken only from what was just converted.
    line`fcvt.${p}.w f2, ${x}\n${oneOf('fsgnj fsgnjn fsgnjx')}.${p} ${f}, f2, f2`,
    line`${oneOf('feq flt fle fgt fge')}.${p} ${x}, ${f}, ${f}`,
    line`fcvt.${oneOf('w wu')}.${p} ${x}, ${f}${fc.constantFrom('', ', rtz', ', rdn', ', rup', ', rmm', ', rne')}`,
    line`fcvt.${p}.${oneOf('w wu')} ${f}, ${x}`,
    line`fclass.${p} ${x}, ${f}`,
  );
}

export const floatLine = fc.oneof(
  { weight: 4, arbitrary: floating('d', d) },
  { weight: 4, arbitrary: floating('s', s) },
  fc.oneof(line`fcvt.s.d ${s}, ${d}`, line`fcvt.d.s ${d}, ${s}`, line`fmv.x.w ${x}, ${s}`),
  fc.oneof(line`${oneOf('fld fsd')} ${d}, 16(s0)`, line`${oneOf('flw fsw')} ${s}, ${oneOf('24 28')}(s0)`),
);

/** Gives every compared register a value. */
export const prologue = fc
  .tuple(
    ...INTEGERS.map((register) => word.map((value) => `li ${register}, ${value}`)),
    ...[...DOUBLES, ...SINGLES].map((register, at) =>
      real.map((value) => {
        const narrow = at < DOUBLES.length ? '' : `\nfcvt.s.d ${register}, ${register}`;
        return `.data\n2: .double ${value}\n.text\nfld ${register}, 2b, s1${narrow}`;
      }),
    ),
  )
  .map((lines) => lines.join('\n'));

export const dataBlock = line`.word ${word}, ${word}\n.half ${between(-9, 65535)}, 7\n.byte ${between(-128, 255)}\n.asciz "a\\n"\n.double ${real}\n.float 1.25, -3e7`;

const anyX = between(0, 31).map((number) => `x${number}`);

/** Lines whose results depend on where the code is, so that only their words are compared. */
export const placedLine = fc.oneof(
  line`${oneOf('la lla')} ${anyX}, ${oneOf('table top table+4000')}`,
  line`${oneOf('lw lb lhu')} ${x}, table`,
  line`${oneOf('sw sb')} ${x}, table+${small}, ${x}`,
  line`lui ${x}, %hi(table+${between(0, 9999)})\nlw ${x}, %lo(table+${between(0, 9999)})(${x})`,
  line`3: auipc ${x}, %pcrel_hi(table)\naddi ${x}, ${x}, %pcrel_lo(3b)`,
  line`auipc ${anyX}, ${between(0, 0xfffff)}`,
  line`${oneOf('j jal')} ${oneOf('top bottom')}`,
  line`jal ${anyX}, ${oneOf('top bottom')}`,
  line`4: nop\n${oneOf('beq bgeu')} ${anyX}, ${anyX}, 4b`,
  line`${oneOf('jr jalr')} ${anyX}`,
  line`jalr ${anyX}, ${between(-2048, 2047)}(${anyX})`,
  line`jalr ${anyX}, ${anyX}, ${between(-2048, 2047)}`,
  line`${oneOf('lw sw')} ${anyX}, ${between(-2048, 2047)}(${anyX})`,
  fc.constantFrom('ret', 'nop', 'ecall', 'ebreak', 'wfi', 'fence', 'fence.i', 'fence rw, w'),
);
