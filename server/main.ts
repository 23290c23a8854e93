import { format } from 'node:util';
import { type Context, openContext } from './context';
import { siteUrl } from './http/address';
import { nextPages } from './http/pages';
import { type Site, startSite } from './http/site';
import { Heartbeat } from './outages/heartbeat';
import { readSettings, type Settings } from './settings';

/** next-auth takes its address from the environment, or with the second setting from each request. */
function configureNextAuth({ publicUrl }: Settings): void {
  if (publicUrl) process.env.NEXTAUTH_URL = publicUrl;
  else delete process.env.NEXTAUTH_URL;
  process.env.AUTH_TRUST_HOST = 'true';
}

/** Next reports on the console, from how long it took to start to a page's errors. */
function logConsole({ log }: Context): void {
  console.log = (...parts) => log.debug(format(...parts));
  console.warn = (...parts) => log.warn(format(...parts));
  console.error = (...parts) => log.error(format(...parts));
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
  process.stdout.write(['', ...lines, ''].map((line) => (line ? `  ${line}\n` : '\n')).join(''));
}

function stopOnSignals({ db, log, pool }: Context, site: Site, heartbeat: Heartbeat): void {
  async function stop(signal: string): Promise<void> {
    log.info({ signal }, 'stopping');
    await heartbeat.stop();
    await site.stop();
    await pool.stop();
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
  if (process.env.NODE_ENV === 'production') logConsole(context);
  const heartbeat = new Heartbeat(context);
  const site = await heartbeat.whileOpening(() =>
    startSite(context, (port) => nextPages({ ...context.settings, port })),
  );
  if (context.settings.proxies > 0 && !context.settings.publicUrl) {
    context.log.warn('Behind a proxy, set NEXTCYCLE_URL: without it cookies are not marked secure.');
  }
  stopOnSignals(context, site, heartbeat);
  await announce(context, site);
}
