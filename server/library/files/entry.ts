import { createHash } from 'node:crypto';
import type { Image } from '../figures/image';
import { withPlainLines } from './yaml';

export type EntryKind = 'exercise' | 'set';

/** An exercise or a set, on its way between a file and the site. */
export interface Entry {
  readonly kind: EntryKind;
  /** The `id` of its file. */
  readonly slug: string | null;
  readonly title: string;
  /** Within its folder or archive, with forward slashes. */
  readonly path: string;
  /** What its file holds, without the `id`, and with each figure under its stored address. */
  readonly content: Readonly<Record<string, unknown>>;
  /** The text that it was last read from, whose comments and layout are kept. */
  readonly source: string | null;
  /** The ids of its figures, by the paths that its file gives them. */
  readonly figurePaths: Readonly<Record<string, string>>;
  /** Why it cannot be used yet, with the place. */
  readonly fault?: string;
}

export interface Bundle {
  readonly entries: readonly Entry[];
  readonly images: readonly Image[];
}

/** Bytes by path. */
export type Files = Record<string, Uint8Array>;

/** What the site and a folder both call an entry. */
export function keyOf({ kind, slug }: Pick<Entry, 'kind' | 'slug'>): string {
  return `${kind}:${slug}`;
}

const fingerprints = new WeakMap<Entry['content'], string>();

/** Equal for entries that mean the same, however their files are laid out. */
export function fingerprintOf({ content }: Pick<Entry, 'content'>): string {
  if (!fingerprints.has(content)) {
    const { format: _format, ...meant } = content;
    const keys = Object.entries(withPlainLines(meant)).sort(([a], [b]) => (a < b ? -1 : 1));
    fingerprints.set(content, createHash('sha256').update(JSON.stringify(keys)).digest('hex').slice(0, 20));
  }
  return fingerprints.get(content)!;
}

/** Words that are safe as an id, in a header and on any file system. */
export function slugOf(title: string): string {
  const plain = title.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? ['exercise']).join('-').slice(0, 80);
}

export function firstFree(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${name}-${count}`;
  return free;
}
