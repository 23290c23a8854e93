import { ensureBuilt } from './lib/setup.js';

ensureBuilt();
// Serving from this very process lets a signal reach the server.
process.argv.splice(2, 0, 'serve');
await import(new URL('../dist/nextcycle.js', import.meta.url).href);
