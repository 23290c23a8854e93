import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DIALECTS } from '../../sim/isa/dialects';

const DATA = `-Tdata=0x${DIALECTS.riscv.dataBase.toString(16)}`;

/** Runs `work` with a function that calls a tool in a fresh folder, where `source` has been linked as `elf`. */
function withLinked<Result>(
  source: string,
  linkFlags: string[],
  work: (tool: (name: string, ...flags: string[]) => Buffer, folder: string) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), 'nextcycle-riscv-'));
  const tool = (name: string, ...flags: string[]): Buffer =>
    execFileSync(name, flags, { cwd: folder, maxBuffer: 2 ** 28, timeout: 60_000 });
  try {
    writeFileSync(join(folder, 'source.s'), source);
    tool('riscv64-unknown-elf-as', '-march=rv32imfd_zifencei', '-mabi=ilp32', '-o', 'object', 'source.s');
    tool('riscv64-unknown-elf-ld', '-m', 'elf32lriscv', '--no-relax', DATA, ...linkFlags, '-o', 'elf', 'object');
    return work(tool, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a program writes to standard output under QEMU. */
export function runOnQemu(source: string): Buffer {
  return withLinked(source, [], (tool) => tool('qemu-riscv32', 'elf'));
}

/** The two sections as GNU binutils lays them out, at the addresses that we use. */
export function sectionsOf(source: string): { text: Buffer; data: Buffer } {
  return withLinked(source, ['-Ttext=0', '-e', '0'], (tool, folder) => {
    const section = (name: string): Buffer => {
      tool('riscv64-unknown-elf-objcopy', '-O', 'binary', '-j', name, 'elf', 'section');
      return readFileSync(join(folder, 'section'));
    };
    return { text: section('.text'), data: section('.data') };
  });
}
