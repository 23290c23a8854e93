import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Sessions } from '@/server/account/sessions';

const { encodeReply } = createRequire(import.meta.url)('next/dist/compiled/react-server-dom-turbopack/client.edge') as {
  encodeReply(values: unknown[]): Promise<BodyInit>;
};

export interface Visitor {
  readonly cookie: string;
  /** Resolves to the reply's text, and throws if it is a refusal. */
  request(path: string, init?: RequestInit): Promise<string>;
  /** Calls a server action by its name. */
  act(path: string, action: string, ...values: unknown[]): Promise<string>;
}

/** Asks the built site for things as a signed-in person's browser does. */
export async function visitor(url: string, sessions: Sessions, userId: string): Promise<Visitor> {
  const { name, value } = await sessions.sessionCookie(userId);
  const cookie = `${name}=${value}`;
  async function request(path: string, init: RequestInit = {}): Promise<string> {
    const headers = { ...init.headers, cookie, origin: url };
    const response = await fetch(url + path, { ...init, headers, redirect: 'manual' });
    const text = await response.text();
    const refusal = /"ok":false.{0,300}/.exec(text)?.[0];
    if (response.status >= 400 || refusal)
      throw new Error(`${path}: ${response.status} ${refusal ?? text.slice(0, 300)}`);
    return text;
  }
  const act = async (path: string, action: string, ...values: unknown[]): Promise<string> =>
    request(path, { method: 'POST', headers: { 'next-action': actionId(action) }, body: await encodeReply(values) });
  return { cookie, request, act };
}

export function form(fields: Record<string, string | Blob>): FormData {
  const data = new FormData();
  for (const [field, given] of Object.entries(fields)) data.set(field, given);
  return data;
}

function actionId(name: string): string {
  const manifest = readFileSync('.next/server/server-reference-manifest.json', 'utf8');
  const { node } = JSON.parse(manifest) as { node: Record<string, { exportedName: string }> };
  const id = Object.keys(node).find((each) => node[each]?.exportedName === name);
  if (!id) throw new Error(`The built site has no action called ${name}.`);
  return id;
}
