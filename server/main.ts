import { openContext } from './context';
import { siteUrl } from './http/address';
import { nextPages } from './http/pages';
import { startSite } from './http/site';
import { readSettings } from './settings';

/** Runs the site until it is told to stop. */
export async function serve(): Promise<void> {
  const context = await openContext(readSettings());
  const site = await startSite(context, nextPages);
  console.log(`\nNextCycle is running at ${siteUrl({ ...context.settings, port: site.port })}\n`);

  async function stop(): Promise<void> {
    await site.stop();
    await context.db.$disconnect();
    process.exit(0);
  }
  process.once('SIGINT', stop).once('SIGTERM', stop);
}
