import { randomUUID } from 'node:crypto';
import { type Role, userActor } from '../account/actor';
import type { Database } from '../db/database';

export async function createUser(db: Database, role: Role, details: { name?: string; email?: string } = {}) {
  const { name = `Test ${role}`, email = `${role}-${randomUUID().slice(0, 8)}@example.edu` } = details;
  return userActor(await db.user.create({ data: { name, email, role } }));
}
