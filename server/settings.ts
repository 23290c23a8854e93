import { resolve } from 'node:path';
import { z } from 'zod';
import { Refusal } from './refusal';

function url(protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol, error: `must be an address such as ${example}` }).optional();
}

function wholeNumber(max: number): z.ZodType<number> {
  const error = `must be a whole number from 0 to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(0, { error }).max(max, { error });
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const environmentSchema = z.object({
  PORT: wholeNumber(65_535).default(3000),
  HOST: z.string().optional(),
  NEXTCYCLE_DATA: z.string().default('data'),
  DATABASE_URL: url(/^postgres(ql)?$/, 'postgresql://user:password@host/database'),
  REDIS_URL: url(/^rediss?$/, 'redis://host:6379'),
  NEXTCYCLE_URL: url(/^https?$/, 'https://nextcycle.example.edu'),
  NEXTCYCLE_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  NEXTCYCLE_PROXIES: wholeNumber(10).default(0),
  NEXTCYCLE_LOG: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
});

export interface Settings {
  readonly port: number;
  /** Undefined for every interface. */
  readonly host?: string;
  readonly dataFolder: string;
  /** Undefined for SQLite in the data folder. */
  readonly databaseUrl?: string;
  readonly redisUrl?: string;
  /** The origin that users type, where the site has a fixed one. */
  readonly publicUrl?: string;
  readonly secret?: string;
  /** How many reverse proxies stand in front of the server. */
  readonly proxies: number;
  readonly logLevel: (typeof LOG_LEVELS)[number];
}

export function readSettings(environment: Record<string, string | undefined> = process.env): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const { data: env, error } = environmentSchema.safeParse(given);
  if (error) {
    const lines = error.issues.map((issue) => `The setting ${issue.path.join('.')} ${issue.message}.`);
    throw new Refusal('invalid', lines.join('\n'));
  }
  return {
    port: env.PORT,
    host: env.HOST,
    dataFolder: resolve(env.NEXTCYCLE_DATA),
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL,
    publicUrl: env.NEXTCYCLE_URL && new URL(env.NEXTCYCLE_URL).origin,
    secret: env.NEXTCYCLE_SECRET,
    proxies: env.NEXTCYCLE_PROXIES,
    logLevel: env.NEXTCYCLE_LOG,
  };
}
