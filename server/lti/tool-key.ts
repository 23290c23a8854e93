import { randomUUID } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK, generateKeyPair, type JWK, type JWTPayload, SignJWT } from 'jose';
import type { Context } from '../context';

const KEY = 'lti-key';

/** The key with which the site signs what it sends to an LMS. It is made when it is first needed. */
export class ToolKey {
  private key?: JWK;

  constructor(private readonly context: Context) {}

  async publicKeys(): Promise<{ keys: JWK[] }> {
    const { kty, n, e, kid } = await this.load();
    return { keys: [{ kty, n, e, kid, alg: 'RS256', use: 'sig' }] };
  }

  async sign(payload: JWTPayload, lifetimeSeconds: number): Promise<string> {
    const key = await this.load();
    const iat = Math.floor(this.context.clock.now().getTime() / 1000);
    return new SignJWT({ ...payload, iat, exp: iat + lifetimeSeconds, jti: randomUUID() })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid: key.kid })
      .sign(key);
  }

  private async load(): Promise<JWK> {
    if (this.key) return this.key;
    const { siteValue } = this.context.db;
    const where = { key: KEY };
    const row =
      (await siteValue.findUnique({ where })) ??
      (await siteValue.upsert({ where, create: { ...where, value: await newKey() }, update: where }));
    return (this.key = JSON.parse(row.value) as JWK);
  }
}

async function newKey(): Promise<string> {
  const key = await exportJWK((await generateKeyPair('RS256', { extractable: true })).privateKey);
  return JSON.stringify({ ...key, kid: await calculateJwkThumbprint(key) });
}
