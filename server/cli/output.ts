import { once } from 'node:events';

const CHUNK = 1 << 16;

/** Writes to standard output at its reader's pace, since a long run's output is larger than any one string. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}

/** One line of JSON, in pieces. Each of `lists` is drawn an item at a time. */
export function* jsonLine(head: object, lists: Readonly<Record<string, Iterable<unknown>>>): Generator<string> {
  yield toJson(head).slice(0, -1);
  for (const [name, items] of Object.entries(lists)) {
    yield `,${JSON.stringify(name)}:[`;
    let separator = '';
    for (const item of items) {
      yield separator + toJson(item);
      separator = ',';
    }
    yield ']';
  }
  yield '}\n';
}

/** JSON has no infinity or NaN, and `null` would hide which it was, so they are written as text. */
export function toJson(value: unknown): string {
  const plain = JSON.stringify(value);
  if (!plain.includes('null')) return plain;
  return JSON.stringify(value, (_key, each) =>
    typeof each === 'number' && !Number.isFinite(each) ? String(each) : each,
  );
}

/** Lines of text with their columns lined up. The first row is the heading. */
export function* alignedLines(rows: readonly (readonly string[])[]): Generator<string> {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  for (const row of rows) {
    const line = row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ');
    yield `${line.trimEnd()}\n`;
  }
}
