import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Libsql from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { commitLarge } from './sqlite-commit';
import { PRAGMAS } from './sqlite-file';

test('a large commit reaches the main file, and leaves the connection as it was', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'nextcycle-commit-'));
  const [file, copy] = [join(folder, 'site.db'), join(folder, 'copy.db')];
  const db = new Libsql(file);
  const one = (from, sql) => from.prepare(sql).raw().all()[0][0];
  db.exec(`${PRAGMAS}; PRAGMA journal_mode=WAL; CREATE TABLE marks (points)`);
  const pages = one(db, 'PRAGMA wal_autocheckpoint');
  db.exec('BEGIN IMMEDIATE; INSERT INTO marks VALUES (7), (9)');
  await commitLarge(db, file);

  // The copy has no log, so it holds only what has been checkpointed.
  copyFileSync(file, copy);
  const other = new Libsql(copy);
  onTestFinished(() => {
    db.close();
    other.close();
    rmSync(folder, { recursive: true, force: true });
  });
  expect(one(other, 'SELECT sum(points) FROM marks')).toBe(16);
  expect([db.inTransaction, one(db, 'PRAGMA wal_autocheckpoint')]).toEqual([false, pages]);
  db.exec('INSERT INTO marks VALUES (4)');
  expect(one(db, 'SELECT sum(points) FROM marks')).toBe(20);
});
