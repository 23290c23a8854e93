import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Has `write` fill a file that takes its name only once it is whole and on the disk. */
export async function writeSnapshot(file: string, write: (partial: string) => Promise<unknown>): Promise<void> {
  const partial = `${file}.partial`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  // It holds password hashes and the site's secret.
  writeFileSync(partial, '', { mode: 0o600 });
  try {
    await write(partial);
    const handle = openSync(partial, 'r+');
    fsyncSync(handle);
    closeSync(handle);
    renameSync(partial, file);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** A name in the data folder for a backup made now. */
export function snapshotName(dataFolder: string, occasion: string): string {
  return join(dataFolder, 'backups', `${new Date().toISOString().replace(/[:.]/g, '-')}-${occasion}.db`);
}
