import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

/** The best first. */
const ENCODINGS: [string, (bytes: Buffer) => Promise<Buffer>][] = [
  ['br', (bytes) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } })],
  ['gzip', (bytes) => promisify(gzip)(bytes, { level: 9 })],
];

/** The build's scripts and styles, each compressed once. Next would compress them again for every phone in the hall. */
export class Assets {
  private readonly files = new Map<string, string>();
  private readonly compressed = new Map<string, Promise<Buffer>>();

  constructor(folder: string) {
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (TYPES[extname(file)]) this.files.set(`/_next/static/${file.replaceAll(sep, '/')}`, join(folder, file));
    }
  }

  /** Returns nothing for a request that it leaves to Next. */
  send({ method, url = '', headers }: IncomingMessage, response: ServerResponse): Promise<void> | undefined {
    const file = this.files.get(url);
    if (!file || method !== 'GET') return undefined;
    const accepted = String(headers['accept-encoding']).split(/\s*,\s*/);
    const [encoding, compress] = ENCODINGS.find(([name]) => accepted.includes(name)) ?? [];
    if (!compress) return undefined;
    const key = `${encoding} ${file}`;
    const bytes = this.compressed.get(key) ?? readFile(file).then(compress);
    this.compressed.set(key, bytes);
    return bytes.then(
      (body) => {
        response.writeHead(200, {
          'content-type': `${TYPES[extname(file)]}; charset=utf-8`,
          'content-encoding': encoding,
          'content-length': body.length,
          'cache-control': 'public, max-age=31536000, immutable',
          vary: 'accept-encoding',
        });
        response.end(body);
      },
      (error: unknown) => {
        this.compressed.delete(key);
        throw error;
      },
    );
  }
}
