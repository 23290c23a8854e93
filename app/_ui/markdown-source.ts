import type { RunningSite } from '@/server/running-site';

/** A text, and whether it is shown within a line. */
type Wanted = [markdown: string, inline: boolean];

const PATIENCE_MS = 3000;
const MOST_KEPT = 500;

const rendered = new Map<string, Promise<string | undefined>>();
let batch: { texts: Wanted[]; html: Promise<string[]> } | undefined;

/**
 * A text as HTML, or nothing while there is no connection. The parser and the maths weigh a third as much as a player's
 * whole page, so a browser asks the server, which has worked it out once for the hall. It fetches them only if that fails.
 */
export function renderedMarkdown(...wanted: Wanted): Promise<string | undefined> {
  const key = JSON.stringify(wanted);
  let html = rendered.get(key);
  if (!html) {
    html = typeof window === 'undefined' ? renderOnServer(wanted) : ask(wanted).catch(() => renderHere(wanted));
    if (rendered.size >= MOST_KEPT) rendered.delete(rendered.keys().next().value!);
    rendered.set(key, html);
  }
  return html;
}

export function forgetMarkdown(...wanted: Wanted): void {
  rendered.delete(JSON.stringify(wanted));
}

/** For a page that must go on without a connection. */
export function preloadParser(): void {
  void renderHere(['', true]);
}

/** A page's first drawing. This module is also the browser's, so it finds the site where `running-site.ts` leaves it. */
function renderOnServer(wanted: Wanted): Promise<string | undefined> {
  const { nextcycleSite } = globalThis as { nextcycleSite?: RunningSite };
  return nextcycleSite?.services.renderedText.forPage(...wanted) ?? renderHere(wanted);
}

function renderHere(wanted: Wanted): Promise<string | undefined> {
  return import('@/questions/markdown/html')
    .then(({ markdownToHtml }) => markdownToHtml(...wanted))
    .catch(() => undefined);
}

/** The texts of one screen travel together. */
async function ask(wanted: Wanted): Promise<string | undefined> {
  batch ??= { texts: [], html: new Promise((resolve) => setTimeout(resolve)).then(send) };
  const at = batch.texts.push(wanted) - 1;
  return (await batch.html)[at];
}

async function send(): Promise<string[]> {
  const body = JSON.stringify(batch?.texts);
  batch = undefined;
  const response = await fetch('/markdown', { method: 'POST', body, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error('The server did not render the text.');
  return response.json();
}
