import { format } from 'node:util';
import { type Context, openContext } from './context';
import { siteUrl } from './http/address';
import { nextPages } from './http/pages';
import { type Site, startSite } from './http/site';
import { readSettings, type Settings } from './settings';

/** next-auth takes its address from the environment, or with the second setting from each request. */
function configureNextAuth({ publicUrl }: Settings): void {
  if (publicUrl) process.env.NEXTAUTH_URL = publicUrl;
  else delete process.env.NEXTAUTH_URL;
  process.env.AUTH_TRUST_HOST = 'true';
}

async function announce({ settings }: Context, { services, port }: Site): Promise<void> {
  const url = siteUrl({ ...settings, port });
  const setupPath = await services.accounts.setupLink();
  const lines = [
    `NextCycle is running at ${url}`,
    `Students join at ${url}/join`,
    settings.databaseUrl ? 'Its data is in PostgreSQL.' : `Its data is in ${settings.dataFolder}`,
    ...(setupPath ? ['', 'Open this link to create the first instructor. It works once.', url + setupPath] : []),
  ];
  console.log(['', ...lines, ''].map((line) => line && `  ${line}`).join('\n'));
}

function stopOnSignals({ db, log }: Context, site: Site): void {
  async function stop(signal: string): Promise<void> {
    log.info({ signal }, 'stopping');
    await site.stop();
    await db.$disconnect();
    process.exit(0);
  }
  // Under npm, Ctrl-C arrives twice: from the terminal, and passed on.
  let stopping: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (stopping ??= stop(signal)));
}

/** Runs the site until it is told to stop. */
export async function serve(): Promise<void> {
  const context = await openContext(readSettings());
  configureNextAuth(context.settings);
  // One stray promise must not end every game on the server.
  process.on('unhandledRejection', (error) => context.log.error({ err: error }, 'unhandled rejection'));
  const site = await startSite(context, nextPages);
  // Next reports a page's errors on the console.
  if (process.env.NODE_ENV === 'production') console.error = (...parts) => context.log.error(format(...parts));
  stopOnSignals(context, site);
  await announce(context, site);
}
