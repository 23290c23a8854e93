// The site without its pages, as a process of its own that a test can kill.
import { openContext } from '../../context';
import { startSite } from '../../http/site';
import { Heartbeat } from '../../outages/heartbeat';
import { readSettings } from '../../settings';
import { inlinePool } from '../../testing/inline-pool';

const context = { ...(await openContext(readSettings())), pool: inlinePool() };
if (process.env.WATCH_OUTAGES) await new Heartbeat(context).start();
const site = await startSite(context, async () => ({ handle: (_request, response) => void response.end() }));
process.on('disconnect', () => process.exit());
process.send?.(site.port);
