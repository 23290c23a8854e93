/** Holds the `riscv` syntax to GNU binutils and QEMU, on generated programs. Usage: check:riscv [SEED] */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assemble } from '../../sim/isa/assemble';
import { DIALECTS } from '../../sim/isa/dialects';
import { decode } from '../../sim/isa/encoding';
import { interpret } from '../../sim/isa/interpreter';
import {
  DATA_BYTES,
  dataBlock,
  DOUBLES,
  floatLine,
  integerLine,
  INTEGERS,
  placedLine,
  prologue,
  SINGLES,
} from './lines';
import { runOnQemu, sectionsOf } from './toolchain';

const PROGRAMS = 600;
const LISTINGS = 5;
const RANDOM_WORDS = 20_000;
const seed = Number(process.argv[2] ?? 1);

const { dataBase } = DIALECTS.riscv;
const SAVED = [
  ...DOUBLES.map((register) => ['fsd', register]),
  ...SINGLES.map((register) => ['fsw', register]),
  ...INTEGERS.map((register) => ['sw', register]),
];
/** A program's data, and then its registers. */
const RECORD_BYTES = DATA_BYTES + 8 * SAVED.length;

function lines(line: fc.Arbitrary<string>, count: number): fc.Arbitrary<string> {
  return fc.array(line, { minLength: count, maxLength: count }).map((all) => all.join('\n'));
}

/** A loop round a call. It ends by storing its registers after its data, where `s0` points. */
const program = fc
  .tuple(
    dataBlock,
    prologue,
    lines(fc.oneof(integerLine, floatLine), 16),
    lines(integerLine, 6),
    fc.integer({ min: 1, max: 3 }),
  )
  .map(([data, start, body, callee, times]) =>
    [
      `.data\n.balign 8\n9: ${data}\n.space ${RECORD_BYTES - DATA_BYTES}\n.text\nla s0, 9b`,
      start,
      `li s3, ${times}\n5: ${body}\ncall 6f\naddi s3, s3, -1\nbnez s3, 5b\nj 7f\n6: ${callee}\nret\n7:`,
      ...SAVED.map(([store, register], at) => `${store} ${register}, ${DATA_BYTES + 8 * at}(s0)`),
    ].join('\n'),
  );

const PRELUDE = '.equ SIZE, 12\n';
const WRITE_RECORD = `\nli a0, 1\nmv a1, s0\nli a2, ${RECORD_BYTES}\nli a7, 64\necall\n`;
const EXIT = 'li a0, 0\nli a7, 93\necall\n';

function bytesOf(memory: ReadonlyMap<number, number>, length: number): string {
  return Buffer.from(Array.from({ length }, (_, at) => memory.get(dataBase + at) ?? 0)).toString('hex');
}

function checkResults(): string {
  const programs = fc.sample(program, { seed, numRuns: PROGRAMS });
  const output = runOnQemu(
    `${PRELUDE}.globl _start\n_start:\n${programs.map((each) => each + WRITE_RECORD).join('')}${EXIT}`,
  );
  let executed = 0;
  for (const [at, text] of programs.entries()) {
    const { memory, path } = interpret(assemble({ program: PRELUDE + text, syntax: 'riscv' }));
    const theirs = output.toString('hex', at * RECORD_BYTES, (at + 1) * RECORD_BYTES);
    const ours = bytesOf(memory, RECORD_BYTES);
    assert.ok(ours === theirs, `${text}\nThis program ends differently.\nOurs: ${ours}\nQEMU: ${theirs}`);
    executed += path.length;
  }
  return `${PROGRAMS} programs (${executed} instructions) end as they do on QEMU.`;
}

function checkWords(): string {
  const listing = fc.tuple(lines(fc.oneof(integerLine, placedLine), 1500), lines(dataBlock, 20));
  let words = 0;
  for (const [code, table] of fc.sample(listing, { seed, numRuns: LISTINGS })) {
    const source = `${PRELUDE}top:\n${code}\nbottom:\n.data\ntable: ${table}\n.byte 1\n.align 3\n.dword -2, 0x400921fb54442d18\n.word top, bottom - top\n`;
    const { text, data } = sectionsOf(source);
    const { instructions, memory } = assemble({ program: source, syntax: 'riscv' });
    for (const { word, address, text: written } of instructions) {
      assert.equal(word?.toString(16), text.readUInt32LE(address).toString(16), `"${written}" is encoded differently.`);
    }
    assert.equal(instructions.length * 4, text.length);
    assert.equal(bytesOf(memory, data.length), data.toString('hex'), 'The data is laid out differently.');
    words += instructions.length;
  }
  return `${words} instructions and their data assemble as they do with GNU as.`;
}

function checkDecoding(): string {
  const words = fc.sample(fc.noBias(fc.integer()), { seed, numRuns: RANDOM_WORDS }).map((bits) => (bits | 3) >>> 0);
  // Few random words have a valid funct7, so each is also tried with most of that field cleared.
  const decoded = [...words, ...words.map((word) => (word & 0x43ffffff) >>> 0)].flatMap(
    (word) => decode(word, 'riscv') ?? [],
  );
  const source = decoded.map(({ text, format }) => ('BJ'.includes(format) ? text.replace(/\S+$/, '.+($&)') : text));
  const { text } = sectionsOf(`${source.join('\n')}\n`);
  for (const [at, encoding] of decoded.entries()) {
    assert.equal(text.readUInt32LE(4 * at), encoding.word, `${encoding.word.toString(16)} is not "${encoding.text}".`);
  }
  return `${decoded.length} decoded words are assembled back by GNU as.`;
}

try {
  for (const check of [checkResults, checkWords, checkDecoding]) console.log(check());
} catch (error) {
  const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
  console.error(missing ? 'Install binutils-riscv64-unknown-elf and qemu-user first.' : (error as Error).message);
  process.exitCode = 1;
}
