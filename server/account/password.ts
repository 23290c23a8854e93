import { randomBytes, scrypt, type ScryptOptions, timingSafeEqual } from 'node:crypto';

/** One of OWASP's recommended settings for scrypt, with 16 MB for each hash. */
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;

// A hall that signs in at once would fill Node's four worker threads, which files and cookies need too.
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

function derive(password: string, salt: string, cost: ScryptOptions): Promise<Buffer> {
  const work = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, cost, (error, key) => (error ? reject(error) : resolve(key)));
    });
  const key = Promise.resolve(lanes.shift()).then(work, work);
  lanes.push(key);
  return key;
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

/** Takes as long without a hash as with one, so its time does not tell who has an account. */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N, r, p, salt = '', expected] = hash?.split('$') ?? [];
  const key = await derive(password, salt, expected ? { N: Number(N), r: Number(r), p: Number(p) } : COST);
  return expected !== undefined && timingSafeEqual(key, Buffer.from(expected, 'base64url'));
}
