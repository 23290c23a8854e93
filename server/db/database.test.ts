import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import Libsql from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { asStorageRefusal } from '../support/storage-refusal';
import { isUniqueViolation, openDatabase, sqliteFile } from './database';
import { withPostgresql } from './postgresql-client';
import { testDatabase, testEnvironment } from './testing/database';

test('a write made while another caller rolls back is kept', async () => {
  const db = await testDatabase();
  let outside;
  const doomed = db.$transaction(async (tx) => {
    await tx.siteValue.create({ data: { key: 'inside', value: '' } });
    outside = db.siteValue.create({ data: { key: 'outside', value: '' } }).then();
    await tx.siteValue.count();
    await new Promise(setImmediate);
    throw new Error('changed my mind');
  });
  await expect(doomed).rejects.toThrow('changed my mind');
  await outside;
  expect(await db.siteValue.findMany({ where: { value: '' } })).toEqual([{ key: 'outside', value: '' }]);
});

test('transactions that start together all commit', async () => {
  const db = await testDatabase();
  const keys = Array.from({ length: 50 }, (_, index) => `key ${index}`);
  await Promise.all(keys.map((key) => db.$transaction((tx) => tx.siteValue.create({ data: { key, value: '' } }))));
  expect(await db.siteValue.count({ where: { value: '' } })).toBe(50);
});

test('unique keys and foreign keys hold', async () => {
  const db = await testDatabase();
  const data = { name: 'Ada', email: 'ada@example.edu' };
  await db.user.create({ data: { ...data, identities: { create: { issuer: 'a', subject: 'b' } } } });
  expect(await db.user.create({ data }).catch(isUniqueViolation)).toBe(true);
  await db.user.deleteMany();
  expect(await db.identity.count()).toBe(0);
});

test('a full disk is named, and the database carries on once there is room', async () => {
  const db = await openDatabase({ dataFolder: (await testEnvironment('')).NEXTCYCLE_DATA });
  const write = () => db.$transaction((tx) => tx.siteValue.create({ data: { key: 'big', value: 'x'.repeat(1e6) } }));
  await db.$queryRaw`PRAGMA max_page_count = 1`;
  expect((await write().catch(asStorageRefusal))?.message).toMatch('disk is full');
  await db.$queryRaw`PRAGMA max_page_count = 1000000`;
  await write();
  expect(await db.siteValue.count({ where: { key: 'big' } })).toBe(1);
  await db.$disconnect();
});

test("another program's lock refuses writes, leaves reads alone, and does no harm once it is lifted", async () => {
  const { NEXTCYCLE_DATA: dataFolder } = await testEnvironment('');
  const db = await openDatabase({ dataFolder });
  const other = new Libsql(sqliteFile(dataFolder));
  const write = (client, key) => client.siteValue.create({ data: { key, value: '' } });
  const writes = (key) => [write(db, key), db.$transaction((tx) => write(tx, `${key} too`))];
  // The patience of five seconds passes in a twentieth.
  const now = performance.now.bind(performance);
  const hurry = vi.spyOn(performance, 'now').mockImplementation(() => now() * 100);
  other.exec('BEGIN IMMEDIATE');
  for (const refused of writes('during')) expect((await refused.catch(asStorageRefusal)).message).toMatch('locked');
  expect(await db.user.count()).toBe(0);
  hurry.mockRestore();
  other.exec('ROLLBACK');
  await Promise.all(writes('after'));
  const onDisk = other.prepare("SELECT key FROM SiteValue WHERE value = '' ORDER BY key").pluck().all();
  expect(onDisk).toEqual(['after', 'after too']);
  await db.$disconnect();
});

test('a long transaction commits off the event loop, whole or not at all', async () => {
  const { NEXTCYCLE_DATA: dataFolder } = await testEnvironment('');
  const db = await openDatabase({ dataFolder });
  const other = new Libsql(sqliteFile(dataFolder));
  const onLoop = vi.spyOn(Libsql.prototype, 'exec');
  onTestFinished(() => onLoop.mockRestore());
  const slowly = (key, last) =>
    db.$transaction(async (tx) => {
      await tx.siteValue.create({ data: { key, value: '' } });
      await setTimeout(30);
      await last?.(tx);
    });
  const refusedAtCommit = slowly('refused', async (tx) => {
    await tx.$executeRaw`PRAGMA defer_foreign_keys = ON`;
    await tx.$executeRaw`INSERT INTO "DrawnVariant" ("assignmentId", "card", "deck", "steps") VALUES ('none', 0, '', '')`;
  });
  await expect(refusedAtCommit).rejects.toThrow(/foreign key/i);
  await slowly('kept');
  expect(other.prepare("SELECT key FROM SiteValue WHERE value = ''").pluck().all()).toEqual(['kept']);
  expect(onLoop).not.toHaveBeenCalledWith('COMMIT');
  await db.$disconnect();
});

const onPostgresql = test.runIf(process.env.TEST_DATABASE_URL);

onPostgresql('the tables are made in the schema that the address names', async () => {
  const { NEXTCYCLE_DATA: dataFolder, DATABASE_URL } = await testEnvironment();
  const db = await openDatabase({ dataFolder, databaseUrl: `${DATABASE_URL}?schema=Next-cycle` });
  await db.user.create({ data: { name: 'Ada', role: 'instructor' } });
  expect(await db.$queryRaw`SELECT name FROM "User"`).toEqual([{ name: 'Ada' }]);
  await db.$disconnect();
  const { rows } = await withPostgresql(DATABASE_URL, (client) =>
    client.query("SELECT table_schema FROM information_schema.tables WHERE table_name = 'User'"),
  );
  expect(rows).toEqual([{ table_schema: 'Next-cycle' }]);
});

onPostgresql('a connection that goes silent is given up, and the next one works', async () => {
  const { NEXTCYCLE_DATA: dataFolder, DATABASE_URL } = await testEnvironment();
  const url = new URL(DATABASE_URL);
  const { port, hostname } = url;
  const links = [];
  const relay = createServer((near) => {
    const far = connect(Number(port), hostname);
    for (const end of [near, far]) end.on('error', () => {});
    links.push(near.pipe(far).pipe(near));
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  url.host = `127.0.0.1:${relay.address().port}`;
  const db = await openDatabase({ dataFolder, databaseUrl: `${url}?query_timeout=1500` });
  const count = () => db.$transaction((tx) => tx.user.count());
  const silenced = db.$transaction((tx) => {
    for (const link of links) link.unpipe().resume();
    return tx.user.count();
  });
  expect((await silenced.catch(asStorageRefusal)).message).toMatch('does not answer');
  expect([await count(), await count()]).toEqual([0, 0]);
  await db.$disconnect();
});
