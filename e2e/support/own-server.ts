import { type ChildProcess, spawn } from 'node:child_process';
import { freePort, stop, untilPrinted } from '../../scripts/lib/processes';
import { test as base } from './fixtures';
import { target } from './target';

/** Gives each test's pages a server of their own on the site's database, so that it can be killed. */
export const test = base.extend<{ server: { url: string; restart(): Promise<void> } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async server({}, use) {
    const PORT = String(await freePort());
    const env = { ...process.env, ...target.environment, HOST: '127.0.0.1', PORT };
    let child!: ChildProcess;
    const start = () =>
      untilPrinted((child = spawn(process.execPath, ['dist/nextcycle.js', 'serve'], { env })), /running/);
    await start();
    await use({ url: `http://127.0.0.1:${PORT}`, restart: () => stop(child).then(start) });
    await stop(child);
  },
  baseURL: ({ server }, use) => use(server.url),
});
