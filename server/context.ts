import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { type Clock, systemClock } from './clock';
import { type Database, openDatabase } from './db/database';
import { Outages } from './outages/outages';
import { createLog } from './support/log';
import { Pool } from './support/pool/pool';
import type { Settings } from './settings';

export type { Clock };

/** What every service is built from. */
export interface Context {
  readonly db: Database;
  readonly clock: Clock;
  readonly log: Logger;
  readonly settings: Settings;
  readonly pool: Pool;
  readonly outages: Outages;
  /** Of a site's processes, the one that leads does the work that need be done only once. The heartbeat chooses it. */
  readonly process: { leads: boolean };
  /** Signs cookies and tokens. It is the same in every process of a site, and across restarts. */
  readonly secret: string;
}

async function storedSecret(db: Database): Promise<string> {
  const create = { key: 'secret', value: randomBytes(32).toString('base64url') };
  // Setting the key to itself makes this one statement, so processes that start together agree.
  const row = await db.siteValue.upsert({ where: { key: create.key }, create, update: { key: create.key } });
  return row.value;
}

/** Opens and migrates the database. The caller ends with `db.$disconnect()`. */
export async function openContext(settings: Settings, clock = systemClock): Promise<Context> {
  const log = createLog(settings);
  const db = await openDatabase(settings);
  const secret = settings.secret ?? (await storedSecret(db));
  const outages = new Outages(db, clock);
  await outages.refresh();
  return { db, clock, log, settings, pool: new Pool(), outages, process: { leads: true }, secret };
}
