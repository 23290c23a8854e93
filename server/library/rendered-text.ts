import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { LRUCache } from 'lru-cache';
import type { ServiceHooks } from '../service';
import type { Pool } from '../support/pool/pool';
import { isRefusal } from '../support/refusal';
import { renderMarkdown } from './tasks';

const MOST_BYTES = 64 * 1024;

/** Anyone may ask, so few requests may wait for a thread. A browser that is turned away renders the text itself. */
const MOST_UNDER_WAY = 4;

/** Turns Markdown into HTML once for a whole hall, so that no phone has to fetch the parser and the maths. */
export class RenderedText implements ServiceHooks {
  private readonly recent = new LRUCache<string, string>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: (html, body) => html.length + body.length,
  });
  private readonly underWay = new Map<string, Promise<string>>();

  constructor(private readonly pool: Pool) {}

  handleRequest(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> | undefined {
    return path === '/markdown' && request.method === 'POST' ? this.reply(request, response) : undefined;
  }

  /** For a page that the server draws. Without an answer it shows the plain text, and the browser then asks for itself. */
  async forPage(markdown: string, inline: boolean): Promise<string | undefined> {
    const json = await this.pool
      .run(renderMarkdown, JSON.stringify([[markdown, inline]]), { urgent: true })
      .catch(() => '[]');
    return (JSON.parse(json) as string[])[0];
  }

  private async reply(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, json = '[]'): void =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(json);
    if (!(Number(request.headers['content-length']) <= MOST_BYTES)) return send(413);
    const body = await text(request).catch(() => '');
    try {
      const html = this.recent.get(body) ?? (await (this.underWay.get(body) ?? this.render(body)));
      send(html ? 200 : 503, html);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      send(error.status);
    }
  }

  private render(body: string): Promise<string> | undefined {
    if (this.underWay.size >= MOST_UNDER_WAY) return undefined;
    const rendering = this.pool.run(renderMarkdown, body).finally(() => this.underWay.delete(body));
    this.underWay.set(body, rendering);
    return rendering.then((html) => {
      this.recent.set(body, html);
      return html;
    });
  }
}
