import { expect, test } from 'vitest';
import { isUniqueViolation } from './database';
import { testDatabase } from './testing/database';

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
  expect(await db.siteValue.findMany()).toEqual([{ key: 'outside', value: '' }]);
});

test('transactions that start together all commit', async () => {
  const db = await testDatabase();
  const keys = Array.from({ length: 50 }, (_, index) => `key ${index}`);
  await Promise.all(keys.map((key) => db.$transaction((tx) => tx.siteValue.create({ data: { key, value: '' } }))));
  expect(await db.siteValue.count()).toBe(50);
});

test('unique keys and foreign keys hold', async () => {
  const db = await testDatabase();
  const data = { name: 'Ada', email: 'ada@example.edu' };
  await db.user.create({ data: { ...data, identities: { create: { issuer: 'a', subject: 'b' } } } });
  expect(await db.user.create({ data }).catch(isUniqueViolation)).toBe(true);
  await db.user.deleteMany();
  expect(await db.identity.count()).toBe(0);
});
